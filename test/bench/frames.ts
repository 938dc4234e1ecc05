// One part of the benchmark that draws frames, in a process of its own.
import { benchBus, benchPeers } from "./peers.ts";
import { benchRedraws } from "./redraws.ts";
import { benchScaling } from "./scaling.ts";
import { benchWidgets } from "./widgets.ts";

const PARTS = { peers: benchPeers, bus: benchBus, widgets: benchWidgets, scaling: benchScaling, redraws: benchRedraws };
await PARTS[process.argv[2]]();
