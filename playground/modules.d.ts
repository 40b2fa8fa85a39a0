/** The text of a file, by a rule of the playground's webpack build. */
declare module "*?source" {
  const text: string;
  export default text;
}
