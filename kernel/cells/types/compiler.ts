// `import` would first scan the compiler's 9 MB for named exports, and keep a second copy of the text.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import ts = require("typescript");

export default ts;
