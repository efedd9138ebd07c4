package dev.tidemark.internal.plan;

import dev.tidemark.functions.FilterFunction;
import dev.tidemark.functions.FlatMapFunction;
import dev.tidemark.functions.KeySelector;
import dev.tidemark.functions.MapFunction;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.functions.RecordFunction;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.OperatorSpec;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.time.TimestampAssigner;
import dev.tidemark.time.WatermarkStrategy;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** What a {@link Node} does. The stream API has checked the value types, so from here on they are all Object. */
public sealed interface Action {
    /** The word that an unnamed step goes by. */
    String kind();

    /** How timestamps and watermarks are made. Null parts keep the timestamp, and use the configured bound. */
    record Timing(
            @Nullable TimestampAssigner<Object> timestamps,
            @Nullable WatermarkStrategy<Object> strategy,
            TimeSettings settings) {
        public static final Timing DEFAULT = new Timing(null, null, TimeSettings.defaults());
    }

    record Read(List<String> topics, Deserializer<?> values, Timing timing) implements Action {
        @Override
        public String kind() {
            return "source";
        }
    }

    record AssignTime(Timing timing) implements Action {
        @Override
        public String kind() {
            return "timestamps";
        }
    }

    record MapValue(MapFunction<Object, ?> function) implements Action {
        @Override
        public String kind() {
            return "map";
        }
    }

    record MapRecord(RecordFunction<Object, ?> function) implements Action {
        @Override
        public String kind() {
            return "map";
        }
    }

    record Filter(FilterFunction<Object> function) implements Action {
        @Override
        public String kind() {
            return "filter";
        }
    }

    record FlatMap(FlatMapFunction<Object, Object> function) implements Action {
        @Override
        public String kind() {
            return "flatMap";
        }
    }

    /** Passes on the values of all its parents. */
    record Union() implements Action {
        @Override
        public String kind() {
            return "union";
        }
    }

    /**
     * A stateful step with one parent, and one key selector, per input.
     *
     * @param kind part of the names of an unnamed step's topics, so it must never change
     * @param shuffled false if the one input is already partitioned by the key
     */
    record Keyed(
            String kind,
            List<KeySelector<Object, ?>> keys,
            TypeInfo<Object> keyType,
            boolean shuffled,
            Function<StepDeclaration<Object>, OperatorSpec<Object>> planner)
            implements Action {}

    record SideOutput(OutputTag<?> tag) implements Action {
        @Override
        public String kind() {
            return "sideOutput";
        }
    }

    record Write(SinkSpec<Object> sink) implements Action {
        @Override
        public String kind() {
            return "sink";
        }
    }

    record Print() implements Action {
        @Override
        public String kind() {
            return "print";
        }
    }
}
