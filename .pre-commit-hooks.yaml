- id: wcflint
  name: wcflint
  description: Finds the WCF faults that a commit adds.
  entry: wcflint --staged
  language: node
  files: '(?i)\.(config|clientconfig|svc)$'
  # A commit can break a config without holding one: by renaming a class, or deleting a file.
  always_run: true
  require_serial: true
