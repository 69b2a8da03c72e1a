- id: wcflint
  name: wcflint
  description: Lints the WCF configuration that a commit touches.
  entry: wcflint
  language: node
  files: '(?i)\.(config|clientconfig|svc)$'
  require_serial: true
