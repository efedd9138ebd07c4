package dev.tidemark.internal.query;

import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.operator.join.TableSpec;
import dev.tidemark.internal.plan.GlobalRows;
import dev.tidemark.internal.plan.InstanceInput;
import dev.tidemark.internal.plan.KeyedStep;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.Frames;
import dev.tidemark.queries.OpenWindow;
import dev.tidemark.queries.StateQueries;
import dev.tidemark.state.ListState;
import dev.tidemark.state.MapState;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Checks a query against the plan, finds the task that holds its key, and decodes the answer. */
public final class Queries implements StateQueries {
    private final Plan plan;
    private final StateSource source;
    private final Map<QueriedStep.Kind, Map<String, QueriedStep>> steps = new EnumMap<>(QueriedStep.Kind.class);

    public Queries(Plan plan, StateSource source) {
        this.plan = plan;
        this.source = source;
        for (QueriedStep queried : QueriedStep.allOf(plan)) {
            QueriedStep.Kind kind = queried.kind();
            if (kind != null) {
                String name = queried.step().spec() instanceof TableSpec<?> table
                        ? table.topic()
                        : queried.step().name();
                steps.computeIfAbsent(kind, unused -> new TreeMap<>()).putIfAbsent(name, queried);
            }
        }
    }

    @Override
    public <V> Optional<V> value(String step, Object key, StateDescriptor<ValueState<V>> state) {
        return named(step, key, state, value -> Optional.ofNullable(value.value()).stream()
                        .toList())
                .stream()
                .findFirst();
    }

    @Override
    public <V> List<V> list(String step, Object key, StateDescriptor<ListState<V>> state) {
        return named(step, key, state, list -> List.copyOf(list.get()));
    }

    @Override
    public <K, V> Map<K, V> map(String step, Object key, StateDescriptor<MapState<K, V>> state) {
        return named(step, key, state, MapState::entries).stream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private <S, E> List<E> named(String name, Object key, StateDescriptor<S> state, Function<S, List<E>> contents) {
        QueriedStep step = find(QueriedStep.Kind.NAMED_STATE, name);
        return ask(step, key, state.name(), store -> contents.apply(step.named(store, key, state, source.now())));
    }

    @Override
    public <V> Optional<V> reduced(String step, Object key, Class<V> type) {
        return read(QueriedStep.Kind.REDUCED, step, key, type).stream()
                .map(OpenWindow::value)
                .findFirst();
    }

    @Override
    public <V> Optional<V> table(String topic, Object key, Class<V> type) {
        for (InstanceInput input : plan.instanceInputs()) {
            if (input instanceof GlobalRows<?, ?> table && table.topic().equals(topic)) {
                source.awaitCurrent(table);
                return Optional.ofNullable(table.find(key)).map(row -> cast(topic, row, type));
            }
        }
        return read(QueriedStep.Kind.TABLE, topic, key, type).stream()
                .map(OpenWindow::value)
                .findFirst();
    }

    @Override
    public <V> List<OpenWindow<V>> windows(String step, Object key, Class<V> type) {
        return read(QueriedStep.Kind.WINDOWS, step, key, type);
    }

    @Override
    @SuppressWarnings("unchecked") // Type arguments cannot be checked.
    public <V> List<OpenWindow<V>> windows(String step, Object key, TypeRef<V> type) {
        Type erased = type.type() instanceof ParameterizedType generic ? generic.getRawType() : type.type();
        return windows(step, key, (Class<V>) (erased instanceof Class<?> known ? known : Object.class));
    }

    private <V> List<OpenWindow<V>> read(QueriedStep.Kind kind, String name, Object key, Class<V> type) {
        QueriedStep step = find(kind, name);
        return ask(step, key, "", store -> step.read(store, key)).stream()
                .map(found -> new OpenWindow<>(found.window(), cast(name, found.value(), type)))
                .toList();
    }

    private <E> List<E> ask(QueriedStep step, Object key, String state, Function<CommittedStore, List<E>> reader) {
        ByteWriter encoded = encode(step.step(), key);
        int partitions = source.partitionsOf(step.stage());
        // Without a shuffle it is the topic's producer that placed the key, so each partition is asked in turn.
        int first = step.step().shuffled() ? Frames.partitionOf(encoded, partitions) : 0;
        int last = step.step().shuffled() ? first : partitions - 1;
        List<E> found = List.of();
        for (int partition = first; partition <= last && found.isEmpty(); partition++) {
            Question question = new Question(
                    plan.settings().applicationId(), step.step().name(), partition, state, encoded.toByteArray());
            found = reader.apply(source.ask(step, question).asStore());
        }
        return found;
    }

    private static ByteWriter encode(KeyedStep step, Object key) {
        Objects.requireNonNull(key, "key");
        ByteWriter out = new ByteWriter(32);
        try {
            step.keyCodec().write(key, out);
        } catch (RuntimeException e) {
            throw new TidemarkException(
                    "Step '%s' has keys of type %s, but the query's key is a %s."
                            .formatted(
                                    step.name(), step.keyType(), key.getClass().getSimpleName()),
                    "Pass a key as keyBy makes it.",
                    e);
        }
        if (out.size() > Question.MAX_KEY_BYTES) {
            throw new TidemarkException(
                    "The query's key takes %d bytes.".formatted(out.size()), "Use a key of at most 64 KiB.");
        }
        return out;
    }

    private QueriedStep find(QueriedStep.Kind kind, String name) {
        Map<String, QueriedStep> candidates = steps.getOrDefault(kind, Map.of());
        QueriedStep step = candidates.get(name);
        if (step == null) {
            throw new TidemarkException(
                    "The application has no %s under the name '%s'.".formatted(kind.words, Text.printable(name, 300)),
                    candidates.isEmpty()
                            ? "Declare such a step in a pipeline."
                            : "Use one of " + candidates.keySet() + ".");
        }
        return step;
    }

    private static <V> V cast(String name, Object value, Class<V> type) {
        if (!type.isInstance(value)) {
            throw new TidemarkException(
                    "'%s' holds a %s, but the query asks for a %s."
                            .formatted(name, value.getClass().getName(), type.getName()),
                    "Ask for the type that it holds; for windows that is the aggregate's result, before any window function.");
        }
        return type.cast(value);
    }
}
