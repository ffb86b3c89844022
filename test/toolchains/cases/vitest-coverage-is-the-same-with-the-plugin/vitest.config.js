import downlevelPrivate from "babel-plugin-downlevel-private/vite";

const reportsDirectory = process.env.BUILD;
export default {
  plugins: reportsDirectory === "lowered" ? [downlevelPrivate()] : [],
  test: { coverage: { enabled: true, reporter: ["json-summary"], reportsDirectory } },
};
