const FIELDS = ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds", "Milliseconds"];
const ENDS_IN_A_TIME = /[T ]\d\d?:[\d:.]+$/;

/** Makes local time UTC for all that runs in this worker. Python's local time is read from `Date`. */
export function pinToUtc(): void {
  const { prototype, parse, UTC } = Date;
  const methods = prototype as unknown as Record<string, unknown>;
  for (const field of FIELDS) {
    methods[`get${field}`] = methods[`getUTC${field}`];
    if (field !== "Day") methods[`set${field}`] = methods[`setUTC${field}`];
  }
  methods.getYear = function (this: Date) {
    return this.getUTCFullYear() - 1900;
  };
  prototype.getTimezoneOffset = () => 0;
  prototype.toString = prototype.toUTCString;

  // Emscripten takes the zone's name from the second word of a time, which holds only in some languages.
  for (const name of ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"] as const) {
    const format = prototype[name];
    prototype[name] = function (
      this: Date,
      locales: Intl.LocalesArgument = "en-US",
      options?: Intl.DateTimeFormatOptions,
    ) {
      return format.call(this, locales, { timeZone: "UTC", ...options });
    };
  }

  Date.parse = (text) => parse(ENDS_IN_A_TIME.test(text) ? `${text}Z` : text);
  globalThis.Date = new Proxy(Date, {
    construct(target, parts, subclass) {
      if (parts.length > 1) return Reflect.construct(target, [Reflect.apply(UTC, null, parts)], subclass);
      return Reflect.construct(target, typeof parts[0] === "string" ? [Date.parse(parts[0])] : parts, subclass);
    },
  });
}
