package dev.tidemark.test.engine;

import static dev.tidemark.test.engine.Clicks.MINUTE;
import static dev.tidemark.test.engine.Clicks.at;
import static dev.tidemark.test.engine.Clicks.click;
import static dev.tidemark.test.engine.Clicks.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.TidemarkException;
import dev.tidemark.functions.Collector;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.engine.Clicks.Click;
import dev.tidemark.windows.Aggregates;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatefulFailuresTest {
    private static final StateDescriptor<ValueState<Long>> SEEN = StateDescriptor.value("seen", Long.class);

    /** On the click at 00:13 it fails after it has changed state, set a timer and emitted. */
    private static final class Numbering implements KeyedProcessFunction<String, Click, String> {
        @Override
        public void processElement(Click click, ProcessContext<String> context, Collector<String> out) {
            long number = context.state(SEEN).valueOr(0L) + 1;
            context.state(SEEN).update(number);
            context.timerService().registerEventTimeTimer(click.at());
            out.collect("click " + number);
            if (click.at() == at("00:13")) {
                throw new IllegalStateException("unlucky");
            }
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
            if (time == at("00:44")) {
                throw new IllegalStateException("bad timer");
            }
            out.collect("timer " + time / 1000);
        }
    }

    private static TestPipeline.Builder numbering(boolean shuffle) {
        return TestPipeline.builder(
                job -> (shuffle ? source(job).keyBy(Click::user) : source(job).partitionedBy(Click::user))
                        .process(new Numbering())
                        .name("numbering")
                        .to("out"));
    }

    @ParameterizedTest(name = "shuffle {0}")
    @ValueSource(booleans = {true, false})
    void byDefaultTheServiceStopsAndNamesTheSourceRecord(boolean shuffle) {
        TestPipeline pipeline = numbering(shuffle).partitions(2).start();
        TestInput<Object> clicks = pipeline.input("clicks").partition(1).send(click("ann", "00:10"));
        assertThatThrownBy(() -> clicks.send(click("ann", "00:13")))
                .isInstanceOf(TidemarkException.class)
                .hasMessageContainingAll(
                        "'numbering'",
                        "topic clicks, partition 1, offset 1",
                        "unlucky",
                        "tidemark.errors.stateful-step")
                .hasCauseInstanceOf(IllegalStateException.class);
        assertThatThrownBy(pipeline::restart).hasMessageContaining("offset 1");
        pipeline.output("out", String.class).expectOnly("click 1");
    }

    @ParameterizedTest(name = "shuffle {0}")
    @ValueSource(booleans = {true, false})
    void theDeadLetterPolicyLeavesNoStateTimerOrOutputOfTheRecord(boolean shuffle) {
        TestPipeline pipeline = numbering(shuffle)
                .configure(settings -> settings.onStatefulError(ErrorPolicy.DEAD_LETTER))
                .start();
        pipeline.inOneBatch(() -> Stream.of("00:10", "00:13", "00:13", "00:20")
                .forEach(time -> pipeline.input("clicks").send(click("ann", time))));
        pipeline.crashAndRestartWithoutDisk();
        pipeline.endOfInput();

        pipeline.output("out", String.class).expectOnly("click 1", "click 2", "timer 10", "timer 20");
        assertThat(pipeline.output("test-dead-letter", Click.class).takeRecords())
                .allSatisfy(letter -> {
                    assertThat(letter.value()).isEqualTo(click("ann", "00:13"));
                    assertThat(letter.header("tidemark-reason")).isEqualTo("stateful-step-failed");
                })
                .extracting(letter -> letter.header("tidemark-offset"))
                .containsExactly("1", "2");
    }

    @Test
    void aFailingTimerStopsTheServiceUnderEveryPolicy() {
        TestPipeline pipeline = numbering(true)
                .configure(settings -> settings.onStatefulError(ErrorPolicy.DEAD_LETTER))
                .start();
        pipeline.input("clicks").send(click("ann", "00:44"));
        assertThatThrownBy(() -> pipeline.input("clicks").send(click("ann", "00:50")))
                .hasMessageContainingAll("'numbering'", "firing", "bad timer");
        pipeline.deadLetters().expectNothing();
    }

    /** Counts clicks before the shuffle, and fails on those of the user {@code bad}. */
    private static TestPipeline counting(ErrorPolicy policy) {
        return TestPipeline.builder(job -> source(job)
                        .keyBy(click -> "all")
                        .timeWindow(MINUTE)
                        .aggregate(
                                Aggregates.sum((Click click) -> click.user().equals("bad") ? Long.parseLong("x") : 1))
                        .name("counting")
                        .to("out"))
                .partitions(1)
                .configure(settings -> settings.onStatefulError(policy))
                .start();
    }

    private static void sendThreeHundred(TestPipeline pipeline, List<Integer> badOffsets) {
        pipeline.inOneBatch(() -> IntStream.range(0, 300).forEach(offset -> pipeline.input("clicks")
                .send(click(badOffsets.contains(offset) ? "bad" : "ann", "00:10"))));
    }

    @ParameterizedTest(name = "offset {0}")
    @ValueSource(ints = {0, 57, 127, 128, 299})
    void aCombinedAggregateNamesTheRecordThatItFailedOn(int offset) {
        assertThatThrownBy(() -> sendThreeHundred(counting(ErrorPolicy.FAIL), List.of(offset)))
                .hasMessageContainingAll("'counting'", "partition 0, offset " + offset + ":")
                .hasCauseInstanceOf(NumberFormatException.class);
    }

    @Test
    void aCombinedAggregateDeadLettersOnlyTheRecordsThatItFailedOn() {
        TestPipeline pipeline = counting(ErrorPolicy.DEAD_LETTER);
        sendThreeHundred(pipeline, List.of(3, 4, 140, 299));
        pipeline.endOfInput();

        pipeline.output("out", Long.class).expectOnly(296L);
        assertThat(pipeline.output("test-dead-letter", Click.class).takeRecords())
                .extracting(letter -> letter.header("tidemark-offset"))
                .containsExactly("3", "4", "140", "299");
    }

    record Page(String site, int number, String text) {}

    @Test
    void aWindowOfFiveThousandRecordsOfAKilobyteRestoresWhole() {
        List<Page> pages = IntStream.range(0, 5000)
                .mapToObj(number -> new Page("site", number, (number + "x".repeat(1024)).substring(0, 1024)))
                .toList();
        TestPipeline pipeline = TestPipeline.start(job -> job.source("pages", Page.class)
                .keyBy(Page::site)
                .timeWindow(MINUTE)
                .apply((site, window, held) -> held.size() + " pages, intact: " + held.equals(pages))
                .print());
        pipeline.inOneBatch(() -> pages.forEach(pipeline.input("pages")::send));
        pipeline.crashAndRestartWithoutDisk();
        pipeline.endOfInput();
        pipeline.printed().expectOnly("5000 pages, intact: true");
    }

    @Test
    void anOversizedValueIsReportedWithItsStepKeyAndSize() {
        TestPipeline pipeline = TestPipeline.start(job -> job.source("pages", Page.class)
                .keyBy(Page::site)
                .timeWindow(MINUTE)
                .reduce((all, next) -> new Page(all.site(), 0, all.text() + next.text()))
                .name("concatenate")
                .to("out"));
        Page large = new Page("news", 0, "x".repeat(600_000));
        pipeline.input("pages").send(large);
        assertThatThrownBy(() -> pipeline.input("pages").send(large))
                .isInstanceOf(TidemarkException.class)
                .hasMessageContainingAll("'concatenate'", "key 'news'", "1048576")
                .hasMessageFindingMatch("12000\\d\\d bytes");
    }
}
