export { expressionEditor } from "./editor/extension.js";
