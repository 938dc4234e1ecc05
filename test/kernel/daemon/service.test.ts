// The longest guest. Node runs files in order of name, so this folder comes first and the rest run beside it.
import { test } from "node:test";
import { testService } from "./service.ts";

test("the service, from the packed tarball, under systemd", (t) => testService(t, "service"));
