package dev.tidemark.test.engine;

import static dev.tidemark.test.engine.Clicks.at;
import static dev.tidemark.test.engine.Clicks.click;
import static dev.tidemark.test.engine.Clicks.count;
import static dev.tidemark.test.engine.Clicks.counting;
import static dev.tidemark.test.engine.Clicks.countingWithoutShuffle;
import static dev.tidemark.test.engine.Clicks.counts;
import static dev.tidemark.test.engine.Clicks.onlyRecord;
import static dev.tidemark.test.engine.Clicks.perMinute;
import static dev.tidemark.test.engine.Clicks.source;
import static dev.tidemark.test.engine.Clicks.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.streams.KafkaSink;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.TestRecord;
import dev.tidemark.test.engine.Clicks.Click;
import dev.tidemark.test.engine.Clicks.Count;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.LongSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsInAndOutTest {
    private static final Header TRACE = new RecordHeader("traceparent", utf8("00-abc-def-01"));
    private static final Header TENANT = new RecordHeader("tenant", utf8("acme"));

    @Test
    void byDefaultASinkKeepsTheSourcesKeyAndStampsTheWallClock() {
        TestPipeline pipeline = TestPipeline.builder(job -> source(job).to("out"))
                .clock(at("30:00"))
                .start();
        pipeline.input("clicks").send("device-7", click("ann", "00:10"), 5);

        TestRecord<String> written = onlyRecord(pipeline.output("out", String.class));
        assertThat(written.key()).isEqualTo("device-7");
        assertThat(written.value()).isEqualTo("{\"user\":\"ann\",\"at\":10000}");
        assertThat(written.timestamp()).isEqualTo(at("30:00"));
    }

    @Test
    void aResultHasItsStepsKeyAndOnRequestItsEventTime() {
        TestPipeline pipeline = TestPipeline.start(job -> perMinute(source(job).keyBy(Click::user))
                .to(KafkaSink.<Count>topic("counts").withEventTime()));
        pipeline.input("clicks").send("device-7", click("ann", "00:10"), 5).send(click("bob", "01:00"));

        TestRecord<Count> written = onlyRecord(counts(pipeline));
        assertThat(written.key()).isEqualTo("ann");
        assertThat(written.timestamp()).isEqualTo(at("01:00") - 1);
    }

    @Test
    void keyValueHeadersAndTimestampCanComeFromTheValue() {
        TestPipeline pipeline = TestPipeline.start(job -> source(job)
                .map(Click::at)
                .to(KafkaSink.<Long>topic("out")
                        .withKey(time -> "second " + time / 1000)
                        .withValue(new LongSerializer())
                        .withHeaders((time, headers) -> headers.add("millis", utf8(time.toString())))
                        .withTimestamp(time -> time + 1)));
        pipeline.input("clicks").send(click("ann", "00:10"));

        TestRecord<Long> written = onlyRecord(pipeline.output("out", new LongDeserializer()));
        assertThat(written.key()).isEqualTo("second 10");
        assertThat(written.value()).isEqualTo(10_000);
        assertThat(written.header("millis")).isEqualTo("10000");
        assertThat(written.timestamp()).isEqualTo(10_001);
    }

    @ParameterizedTest
    @ValueSource(longs = {-5, 7_200_000})
    void aTimestampThatBrokersRefuseGivesWayToTheWallClock(long eventTime) {
        TestPipeline pipeline = TestPipeline.builder(
                        job -> source(job).to(KafkaSink.<Click>topic("out").withEventTime()))
                .clock(123)
                .start();
        pipeline.input("clicks").send(new Click("ann", eventTime));
        assertThat(onlyRecord(pipeline.output("out", Click.class)).timestamp()).isEqualTo(123);
    }

    @Test
    void mapRecordSeesTheKafkaRecord() {
        TestPipeline pipeline = TestPipeline.builder(job -> source(job)
                        .mapRecord((click, record) -> List.of(
                                click.user(),
                                record.topic(),
                                record.partition(),
                                record.offset(),
                                record.timestamp(),
                                String.valueOf(record.key()),
                                record.headers().toArray().length))
                        .print())
                .partitions(2)
                .start();
        pipeline.input("clicks")
                .partition(1)
                .send(click("ann", "00:10"))
                .send("device-7", click("bob", "00:20"), 5, TENANT);
        pipeline.printed().expectInOrder("[ann, clicks, 1, 0, 0, null, 0]", "[bob, clicks, 1, 1, 5, device-7, 1]");
    }

    @Test
    void traceHeadersAloneFollowARecordThroughShuffles() {
        TestPipeline pipeline = TestPipeline.start(job -> source(job)
                .keyBy(Click::user)
                .reduce((last, next) -> next)
                .keyBy(Click::at)
                .reduce((last, next) -> next)
                .to("out"));
        pipeline.inOneBatch(() -> pipeline.input("clicks")
                .send(null, click("ann", "00:10"), 0, TENANT, TRACE)
                .send(click("ann", "00:10")));
        assertThat(pipeline.output("out", Click.class).takeRecords())
                .extracting(record -> List.of(record.headers().toArray()))
                .containsExactly(List.of(TRACE), List.of());
    }

    @ParameterizedTest(name = "shuffle {0}")
    @ValueSource(booleans = {true, false})
    void aWindowsResultDoesNotJoinTheTraceOfTheRecordThatClosedIt(boolean shuffle) {
        TestPipeline pipeline = TestPipeline.start(shuffle ? counting() : countingWithoutShuffle());
        pipeline.input("clicks").send(click("ann", "00:10")).send(null, click("ann", "01:00"), 0, TRACE);
        assertThat(onlyRecord(counts(pipeline)).headers()).isEmpty();
    }

    @Test
    void oneSourceCanReadSeveralTopicsAndAnotherWhatASinkWrote() {
        TestPipeline pipeline = TestPipeline.start(
                job -> job.source(List.of("web", "app"), Click.class).to("clicks"), counting());
        pipeline.input("web").send(click("ann", "00:10"));
        pipeline.input("app").send(click("ann", "00:20"));
        pipeline.endOfInput();
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
    }
}
