import { Board } from "./board.js";

globalThis.ScpBoard = Board;
document.dispatchEvent(new Event("scp-library"));

// This component only carries the code, once per page, for the canvas to use.
export default function () {}
