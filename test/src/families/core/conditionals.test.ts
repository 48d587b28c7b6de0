import { fails, rule } from "../../../support/table.js";

rule("an error is raised only where it is reached", [
  ["if(true, 1, raise_error('no'))", 1],
  ["if(false, 1, raise_error('no'))", fails("USER_RAISED_EXCEPTION")],
  ["raise_error(NULL)", fails("USER_RAISED_EXCEPTION")],
  ["assert_true(NULL)", fails("USER_RAISED_EXCEPTION")],
]);
