// SEAM: export `crawl` and the few types that its callers need.
export {};
