package dev.tidemark.test.engine;

import static dev.tidemark.test.engine.Clicks.MINUTE;
import static dev.tidemark.test.engine.Clicks.utf8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.codecs.Codecs;
import dev.tidemark.streams.KafkaSink;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerdeOutageTest {
    /** Calls that the registry still answers before it goes down. */
    private final AtomicInteger answersLeft = new AtomicInteger(Integer.MAX_VALUE);

    private final Serde<String> serde = Serdes.serdeFrom(
            (topic, text) -> askRegistry(utf8(text)),
            (topic, bytes) -> askRegistry(new String(bytes, StandardCharsets.UTF_8)));

    private <T> T askRegistry(T answer) {
        if (answersLeft.getAndDecrement() <= 0) {
            throw new SerializationException("Error retrieving schema", new ConnectException("refused"));
        }
        if (answer.equals("garbage")) {
            throw new SerializationException("Unknown magic byte", new IOException("bad byte"));
        }
        return answer;
    }

    private TestPipeline start() {
        return TestPipeline.start(job -> job.source("words", serde)
                .keyBy(String::length)
                .reduce((all, next) -> all + " " + next)
                .returns(Codecs.of(serde, "sentences"))
                .to(KafkaSink.<String>topic("out").withValue(serde.serializer())));
    }

    /** In turn the source, both ends of the shuffle, reading state, the sink and writing state meet the outage. */
    @ParameterizedTest(name = "down after {0} calls")
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void anOutageIsWaitedOutWhereverItStrikes(int answers) {
        TestPipeline pipeline = start();
        TestOutput<String> out = pipeline.output("out", String.class);
        pipeline.input("words").send("one");
        out.expectOnly("one");
        pipeline.crashAndRestart();

        answersLeft.set(answers);
        pipeline.input("words").send("two");
        pipeline.advanceClock(MINUTE);
        out.expectNothing();

        answersLeft.set(Integer.MAX_VALUE);
        pipeline.advanceClock(Duration.ofSeconds(1));
        out.expectOnly("one two");
        pipeline.deadLetters().expectNothing();
    }

    @Test
    void bytesThatTheSerdeRefusesAreABadRecord() {
        TestPipeline pipeline = start();
        pipeline.input("words").send("garbage").send("one");
        pipeline.deadLetters().expectOnly(utf8("garbage"));
        pipeline.output("out", String.class).expectOnly("one");
    }

    @Test
    void theInputCannotEndDuringAnOutage() {
        TestPipeline pipeline = start();
        answersLeft.set(0);
        pipeline.input("words").send("one");
        assertThatThrownBy(pipeline::endOfInput)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("words-0");
    }
}
