# A load in four shards, as an Indexed Job. This template has not been run on a cluster.
#
# It needs an image with dialproof and sh, a ConfigMap with target.yaml and dialplan.csv, and a ReadWriteMany claim.
# START_AT must leave time for every pod to start:
#
#   kubectl create configmap dialproof --from-file=target.yaml --from-file=dialplan.csv
#   export IMAGE=your-image START_AT=$(date -u -d '+3 minutes' +%FT%TZ)
#   envsubst '$IMAGE $START_AT' <kubernetes-job.yaml | kubectl create -f -
#   kubectl wait --for=condition=complete --timeout=20m job/dialproof
#
# Then, wherever the claim is mounted: dialproof merge /results/$START_AT/shard-* --out merged
apiVersion: batch/v1
kind: Job
metadata:
  name: dialproof
spec:
  completionMode: Indexed
  completions: 4 # the same as parallelism, and as N in --shard
  parallelism: 4
  backoffLimit: 0 # a second try would start late
  activeDeadlineSeconds: 1200
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: shard
          image: "${IMAGE}"
          workingDir: /plan
          command: [sh, -c]
          args:
            - |
              shard=$(expr "$JOB_COMPLETION_INDEX" + 1)
              out=/results/${START_AT}/shard-$shard
              dialproof load dialplan.csv --target target.yaml --rate 2000 --duration 5m \
                --shard "$shard/4" --start-at "${START_AT}" --out "$out"
              # The verdict is the merge's. A pod that failed would stop the others.
              test -e "$out/results.json"
          resources:
            requests: {cpu: "1", memory: 256Mi}
          volumeMounts:
            - {name: plan, mountPath: /plan, readOnly: true}
            - {name: results, mountPath: /results}
      volumes:
        - name: plan
          configMap: {name: dialproof}
        - name: results
          persistentVolumeClaim: {claimName: dialproof-results}
