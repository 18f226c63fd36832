declare module "saxen" {
  export class Parser {
    on(event: "openTag", listener: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: "closeTag" | "text" | "cdata", listener: (text: string) => void): void;
    /** Throws if the text is not XML. */
    parse(xml: string): void;
  }
}
