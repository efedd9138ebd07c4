package dev.tidemark.internal.operator.process;

import dev.tidemark.functions.Collector;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.OperatorSpec;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.state.KeyedCoProcessFunction;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ProcessContext;

/** A process function as planned. One with a single input is a pair whose second input stays empty. */
public record ProcessSpec<K>(StepDeclaration<K> step, KeyedCoProcessFunction<K, Object, Object, Object> function)
        implements OperatorSpec<K> {

    public static <K> ProcessSpec<K> oneInput(
            StepDeclaration<K> step, KeyedProcessFunction<K, Object, Object> function) {
        return new ProcessSpec<>(step, new OneInput<>(function));
    }

    @Override
    public String shape() {
        return "a process function";
    }

    @Override
    public KeyedOperator<K> create(OperatorContext context) {
        return new ProcessOperator<>(step, function, context);
    }

    private record OneInput<K>(KeyedProcessFunction<K, Object, Object> function)
            implements KeyedCoProcessFunction<K, Object, Object, Object> {
        @Override
        public void processElement1(Object value, ProcessContext<K> context, Collector<Object> out) {
            function.processElement(value, context, out);
        }

        @Override
        public void processElement2(Object value, ProcessContext<K> context, Collector<Object> out) {
            throw new IllegalStateException("This step has one input");
        }

        @Override
        public void onTimer(long time, ProcessContext<K> context, Collector<Object> out) {
            function.onTimer(time, context, out);
        }
    }
}
