extends:
  - recommended-strict
rules:
  # The project has chosen no licence, and the server is wherever its operator puts it.
  info-license: off
  info-license-url: off
  info-license-strict: off
  no-server-example.com: off
  # Probes and static pages have no way to be asked wrongly.
  operation-4xx-response: off
