package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Records and plain classes, field by field in the order of the fields' names. A stored field that the class has
 * lost is skipped. A new one keeps what a no-argument constructor gave it, or else is zero, null or empty.
 */
final class ObjectForm extends Form {
    private static final Object UNREAD = new Object();

    private final Class<?> type;
    private final ClassLayout layout;
    private final MethodHandle constructor;
    private final boolean setsFields;
    private final StoredField[] fields;
    private final MethodHandle[] setters;

    ObjectForm(Class<?> type, ClassLayout layout) throws ReflectiveOperationException {
        super(Wire.OBJECT);
        this.type = type;
        this.layout = layout;
        this.setsFields = layout.setsFields();
        this.fields = new StoredField[layout.fields().size()];
        this.setters = new MethodHandle[setsFields ? fields.length : 0];
        MethodHandle exact = MethodHandles.lookup()
                .unreflectConstructor(layout.constructor())
                .asFixedArity();
        MethodHandle generic = exact.asType(exact.type().generic());
        this.constructor = setsFields ? generic : generic.asSpreader(Object[].class, fields.length);
    }

    /** Completes the form. This is a second step because a field's form may refer back to this one. */
    void bindFields(Function<Field, Form> forms) throws ReflectiveOperationException {
        Object fresh = setsFields ? layout.constructor().newInstance() : null;
        Map<Integer, String> names = new HashMap<>();
        for (int i = 0; i < fields.length; i++) {
            Field field = layout.fields().get(i);
            fields[i] = new StoredField(field, i, forms.apply(field), fresh == null ? null : field.get(fresh));
            String rival = names.put(fields[i].nameBits, field.getName());
            if (rival != null) {
                throw new UnstorableTypeException(
                        "the fields '%s' and '%s' of %s share a tag, so one needs another name"
                                .formatted(rival, field.getName(), type.getName()));
            }
            if (setsFields) {
                setters[i] = MethodHandles.lookup()
                        .unreflectSetter(field)
                        .asType(MethodType.methodType(void.class, Object.class, Object.class));
            }
        }
        Arrays.sort(fields, Comparator.comparing(field -> field.name));
    }

    @Override
    void write(Object value, ByteWriter out, int depth) {
        if (value.getClass() != type) {
            throw notTheDeclaredClass(value, type);
        }
        int inner = deeperOnWrite(depth);
        out.writeVarInt(fields.length);
        try {
            for (StoredField field : fields) {
                field.write(value, out, inner);
            }
        } catch (TidemarkException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new TidemarkException(
                    "A " + type.getName() + " could not be stored: " + Text.printable(e, 200) + ".",
                    "Check that its fields hold their declared types and that no other thread changes it.",
                    e);
        }
    }

    @Override
    Object read(ByteReader in, int depth) {
        try {
            return setsFields
                    ? readBySetting(in, depth)
                    : (Object) constructor.invokeExact(readFields(in, depth, null));
        } catch (TidemarkException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new TidemarkException(
                    "The constructor of " + type.getName() + " refused a stored value: " + Text.printable(e, 200) + ".",
                    "Let it accept what was stored; a field added since then arrives as zero, null or empty.",
                    e);
        }
    }

    private Object readBySetting(ByteReader in, int depth) throws Throwable {
        Object instance = (Object) constructor.invokeExact();
        @Nullable Object[] values = readFields(in, depth, instance);
        for (int i = 0; i < values.length; i++) {
            setters[i].invokeExact(instance, values[i]);
        }
        return instance;
    }

    private @Nullable Object[] readFields(ByteReader in, int depth, @Nullable Object instance) throws Throwable {
        int inner = deeperOnRead(depth);
        int count = in.readCount();
        @Nullable Object[] values = new Object[fields.length];
        int done = 0;
        // Unless the class has changed, this loop reads everything.
        for (; done < count && done < fields.length; done++) {
            StoredField field = fields[done];
            int tag = in.readInt();
            if ((tag & ~Wire.MASK) != field.nameBits) {
                in.seek(in.position() - Integer.BYTES);
                break;
            }
            values[field.index] = field.read(tag & Wire.MASK, in, inner, instance);
        }
        if (done < count || done < fields.length) {
            readChanged(in, inner, instance, values, done, count - done);
        }
        return values;
    }

    private void readChanged(
            ByteReader in, int depth, @Nullable Object instance, @Nullable Object[] values, int done, int storedLeft)
            throws Throwable {
        for (int i = done; i < fields.length; i++) {
            values[fields[i].index] = UNREAD;
        }
        for (int i = 0; i < storedLeft; i++) {
            int tag = in.readInt();
            StoredField field = find(tag & ~Wire.MASK);
            if (field == null) {
                Wire.of(tag & Wire.MASK).skip(in, depth);
            } else {
                values[field.index] = field.read(tag & Wire.MASK, in, depth, instance);
            }
        }
        for (StoredField field : fields) {
            if (values[field.index] == UNREAD) {
                Object initial = instance == null ? null : field.get(instance);
                values[field.index] = initial != null ? initial : field.absent();
            }
        }
    }

    private @Nullable StoredField find(int nameBits) {
        for (StoredField field : fields) {
            if (field.nameBits == nameBits) {
                return field;
            }
        }
        return null;
    }
}
