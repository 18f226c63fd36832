/** What would do harm if it were taken for markup, SQL, a pattern, a template or a formula. It suits a name. */
export const HOSTILE_LINE = `=1+1 </script><img src=x onerror=alert(1)> '); DROP TABLE "Project"; -- 100% \\ $1 {{7*7}} 🎲`;

/** The same, as far as a path may hold it. */
export const HOSTILE_PATH = "a b/%2e%2e%2f'; DROP TABLE x; -- $(id) #1 &amp; 🎲";
