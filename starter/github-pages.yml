# Publishes the wiki. In the repository's settings, set the source of Pages to "GitHub Actions".
name: Publish the wiki

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
        with:
          # Dates, and with --history git the versions too, come from the whole history.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - uses: actions/cache@v4
        with:
          # With the last site at hand as well, only what changed is rendered.
          path: |
            .wikigen-cache
            dist
          key: wikigen-${{ github.sha }}
          restore-keys: wikigen-
      - id: pages
        uses: actions/configure-pages@v5
      - run: npx --no wikigen build --base-url "${{ steps.pages.outputs.base_url }}"
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist
      - id: deploy
        uses: actions/deploy-pages@v4
