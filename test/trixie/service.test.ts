import { test } from "node:test";
import { testService } from "../kernel/daemon/service.ts";
import { bootableRoot } from "../kernel/rig/root.ts";

test("the service, from the packed tarball, under Trixie's systemd and Node", (t) =>
  testService(t, "trixie-service", bootableRoot()));
