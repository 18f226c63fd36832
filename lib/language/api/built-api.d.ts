/** Written by `npm run build -- api`. */
declare module "@/dist/api/api.json" {
  const api: import("./api").Api;
  export default api;
}
