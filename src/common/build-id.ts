/** The build script puts a hash of `dist/` here. Two builds that share a version number must not share a cache. */
export const BUILD_ID: string = "";
