/** Every tree that a test compiles is verified after each pass. */
import { observers } from "../../codegen/optimise.js";
import { verify } from "../../codegen/tree/verify.js";

observers.add(verify);
