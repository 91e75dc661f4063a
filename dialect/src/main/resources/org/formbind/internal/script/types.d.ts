/** A textarea has all that the scripts use of an input. */
type Control = HTMLInputElement | HTMLSelectElement;

/** What the server last rendered for a node. */
interface Rendered {
  key: string;
  attributes: Map<string, string>;
  /** A text node's text, or the values of a control as JSON. */
  content: string | null;
  /** Whether it was read from the page, where a script may have changed it already. */
  fromPage: boolean;
}

/** What the scripts share. `shared.js` says what each member does. */
interface Formbind {
  settings: DOMStringMap;
  once(name: string): boolean;
  capture(target: EventTarget, names: string, listener: (event: AnyEvent) => void): void;
  isPosted(form: Element): boolean;
  hasPageState(form: Element): boolean;
  all(root: ParentNode, selector: string): HTMLElement[];
  matches(element: Element, selector: string): boolean;
  controlsOf(form: Element): Control[];
  valuesOf(control: Control, asRendered?: boolean): string[];
  fieldsOf(controls: Control[]): Map<string, string[]>;
  show(control: Control, values: string[]): void;
  settingOf(form: Element, button: Element | null | undefined, name: string): string;
  saveButton(form: Element): HTMLButtonElement | undefined;
  collectionOf(row: string): string;
  fire(target: EventTarget, name: string, detail: object): boolean;
  announce(near: Element, message: string | undefined, position?: number): void;
  alert(within: Element, message: string | undefined): HTMLElement;
  focusIn(nodes: Node[]): boolean;
  onRender(listener: (root: Element | Document) => void): void;
  rowsChanged(parent: Element): void;
  delaySave(form: HTMLFormElement, save: () => void): boolean;

  /** From `rows.js`. */
  nodesOf(row: HTMLElement): ChildNode[];
  rowMoved(row: Element): void;

  /** From `live-loader.js`. */
  rendered: WeakMap<Node, Rendered>;
  keyOf(node: Node): string;
  childNodesOf(node: Node): ChildNode[];
  describe(node: Node, fromPage: boolean): Rendered;
  note(node: Node, fromPage: boolean): void;
  /** The controls and lists that changed while the live script was loading. */
  missed?: Element[];

  /** From `morph.js`. */
  morph(form: HTMLFormElement, answer: HTMLFormElement, sent: Map<Control, string>): void;
  markChanged(element: Element): void;

  /** From `request.js`. */
  /** True while a form is read for a refresh. */
  isAsking?: boolean;
  ask(form: HTMLFormElement, button: HTMLButtonElement | undefined, touched: string[]): Promise<HTMLFormElement>;
}

/** Each script is wrapped in a function that has this parameter. See `StaticResource`. */
declare const formbind: Formbind;

/** What the scripts read of an event, whose name tells which of these it has. */
type AnyEvent = SubmitEvent & FormDataEvent & { target: Element };

interface Document {
  /** True once the live script has loaded. */
  formbindLive?: boolean;
}

interface Window {
  htmx?: { process: (element: Element) => void };
  jQuery?: (target: Document) => {
    on: (name: string, listener: (event: Event & { originalEvent?: Event }) => void) => void;
  };
}
