package dev.tidemark.test.porting;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkException;
import dev.tidemark.test.TestPipeline;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Common slips are refused at start-up, with a fix that works. */
class FirstMistakesTest {
    @SuppressWarnings("ClassCanBeStatic")
    class Inner {}

    interface Shape {}

    @Test
    void anInterfaceAsInput() {
        refused(job -> job.source("in", Shape.class).to("out"), "@JsonTypeInfo");
    }

    @Test
    void anInnerClassAsInput() {
        refused(job -> job.source("in", Inner.class).to("out"), "Declare it static");
    }

    @Test
    void anInnerClassAsState() {
        refused(
                job -> job.source("in", String.class)
                        .map(line -> new Inner())
                        .keyBy(inner -> "all")
                        .reduce((a, b) -> a)
                        .to("out"),
                "Change that type");
    }

    @Test
    void anArrayAsKey() {
        refused(
                job -> job.source("in", String.class)
                        .keyBy(line -> line.getBytes(StandardCharsets.UTF_8))
                        .reduce((a, b) -> a)
                        .to("out"),
                "Key by a String");
    }

    @Test
    void aGenericTypeThatALambdaHides() {
        refused(
                job -> job.source("in", String.class)
                        .map(line -> List.of(line))
                        .keyBy(lines -> lines.get(0))
                        .reduce((a, b) -> a)
                        .to("out"),
                ".returns(new TypeRef<>() {})");
    }

    @Test
    void writingEveryRecordBackToItsTopic() {
        refused(job -> job.source("in", String.class).map(String::trim).to("in"), "for ever");
    }

    @Test
    void aLoopThatAFilterEndsIsAllowed() {
        Pipeline countdown = job -> job.source("in", Integer.class)
                .filter(n -> n > 0)
                .map(n -> n - 1)
                .to("in");
        try (TestPipeline pipeline = TestPipeline.start(countdown)) {
            pipeline.input("in").send(2);
            pipeline.output("in", Integer.class).expectInOrder(2, 1, 0);
        }
    }

    private static void refused(Pipeline pipeline, String advice) {
        assertThatThrownBy(() -> TestPipeline.start(pipeline).close())
                .isInstanceOf(TidemarkException.class)
                .hasMessageContaining(advice);
    }
}
