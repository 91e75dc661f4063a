// What the scripts share. Each keeps its part on the document, so that a second copy of the script does nothing.

/** A textarea has all that the scripts use of an input. */
type Control = HTMLInputElement | HTMLSelectElement;

/** What the server last rendered for a node. */
interface Rendered {
  key: string;
  attributes: Map<string, string>;
  /** Whether it was read from the page, where a widget may have changed it already. */
  fromPage: boolean;
}

interface FormbindDocument extends Document {
  /** True while a check reads its form, which is no save. */
  formbindChecking?: boolean;
  formbindFields?: (controls: Control[]) => Map<string, string[]>;
  formbindRendered?: {
    nodes: WeakMap<Node, Rendered>;
    note: (node: Node, fromPage: boolean) => void;
    describe: (node: Node, fromPage: boolean) => Rendered;
  };
  formbindMorph?: (form: Element, answer: Element, edited: Set<string>) => void;
}

interface Window {
  htmx?: { process: (element: Element) => void };
}
