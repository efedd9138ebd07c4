# Kafka, a feed of purchases, hourly-spend and Prometheus. See docs/deployment.md.
#
#   mvn -Pimage -DskipTests package
#   docker compose up --scale hourly-spend=3

services:
  kafka:
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_LISTENERS: INTERNAL://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      # A single broker cannot hold the three replicas that offsets and transactions get by default.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-topics.sh", "--bootstrap-server", "kafka:19092", "--list"]
      interval: 10s
      timeout: 30s
      retries: 6
      start_period: 30s
    stop_grace_period: 40s

  feed:
    image: apache/kafka:4.4.0
    command: ["bash", "/feed.sh"]
    init: true
    environment:
      BOOTSTRAP_SERVERS: kafka:19092
      CLOCK_FILE: /var/lib/kafka/data/clock
    volumes:
      - ./containers/feed.sh:/feed.sh:ro
      # The image's user may write there.
      - feed:/var/lib/kafka/data
    depends_on:
      kafka:
        condition: service_healthy
    healthcheck:
      test: ["CMD-SHELL", "find /var/lib/kafka/data/clock -mmin -1 | grep -q clock"]
      interval: 5s
      retries: 6
      start_period: 30s
    restart: on-failure

  hourly-spend:
    image: tidemark/hourly-spend:0.1.0
    environment:
      SPRING_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      SERVER_PORT: "8080"
      TIDEMARK_THREADS: "2"
      TIDEMARK_STATE_BACKEND: rocksdb
    ports:
      # Each replica gets a free port: docker compose port --index 1 hourly-spend 8080
      - 127.0.0.1::8080
    volumes:
      # Each replica locks a directory of its own in this volume.
      - state:/var/lib/tidemark
    depends_on:
      kafka:
        condition: service_healthy
      feed:
        condition: service_healthy
    healthcheck:
      # Not every JRE image has curl.
      test:
        - CMD
        - bash
        - -c
        - >-
          exec 3<>/dev/tcp/127.0.0.1/$$SERVER_PORT &&
          printf 'GET /actuator/health/readiness HTTP/1.0\r\n\r\n' >&3 &&
          head -n 1 <&3 | grep -q ' 200'
      interval: 5s
      timeout: 5s
      retries: 6
      start_period: 60s
    mem_limit: 1g
    # Workers get 25 s for their last commit.
    stop_grace_period: 40s
    restart: on-failure

  prometheus:
    image: prom/prometheus:v3.5.0
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./containers/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - prometheus:/prometheus
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:9090/-/ready"]
      interval: 10s
      retries: 6

volumes:
  kafka:
  feed:
  state:
  prometheus:
