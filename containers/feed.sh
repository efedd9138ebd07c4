#!/bin/bash
# Writes ten made-up purchases a second to the topic "purchases", each up to 9 s out of order. Their clock starts a
# week ago and covers an hour in 18 s, so that hours close while you watch. Once it reaches the present, it keeps to it.
set -euo pipefail
tools=${KAFKA_BIN:-/opt/kafka/bin}

purchases() {
    # A restart goes on where it stopped, since older purchases would all be late.
    clock=$(cat "$CLOCK_FILE" 2>/dev/null || echo $(($(date +%s) - 7 * 24 * 3600)))
    while true; do
        now=$(date +%s)
        for _ in {1..10}; do
            clock=$((clock + 20 < now ? clock + 20 : now))
            printf '{"user":"user-%d","amountCents":%d,"at":%d}\n' \
                $((RANDOM % 8 + 1)) $((RANDOM % 4900 + 100)) $((clock * 1000 - RANDOM % 9000))
        done
        echo "$clock" >"$CLOCK_FILE.new"
        mv "$CLOCK_FILE.new" "$CLOCK_FILE"
        sleep 1
    done
}

"$tools/kafka-topics.sh" --bootstrap-server "$BOOTSTRAP_SERVERS" --create --if-not-exists --topic purchases --partitions 6

# The default partitioner stays on one partition for a while, and the silent ones would hold time back.
purchases | "$tools/kafka-console-producer.sh" --bootstrap-server "$BOOTSTRAP_SERVERS" --topic purchases \
    --command-property partitioner.class=org.apache.kafka.clients.producer.RoundRobinPartitioner
