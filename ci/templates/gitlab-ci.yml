# Include in .gitlab-ci.yml, and copy gate.sh and nightly.sh to ci/templates/. Set the CI/CD variable DIALPROOF_GIT to
# the address of Dialproof's repository, and add a pipeline schedule. The runner needs a route to the target.
.dialproof:
  image: rust:1.95
  variables:
    DIALPROOF_TARGET: target.yaml
    DIALPROOF_INPUTS: dialplan.csv
  before_script:
    - cargo install --locked --git "$DIALPROOF_GIT" dialproof

dialproof-gate:
  extends: .dialproof
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    - ci/templates/gate.sh
  artifacts:
    when: always
    paths: [reports/gate]
    reports:
      junit: reports/gate/junit.xml

dialproof-nightly:
  extends: .dialproof
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  resource_group: dialproof-nightly
  script:
    - ci/templates/nightly.sh
  cache:
    key: dialproof-history
    paths: [dialproof-history]
    when: always
  artifacts:
    when: always
    paths: [reports/nightly]
    reports:
      junit: reports/nightly/*/junit.xml
