package dev.tidemark.internal.codec;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** One field of an {@link ObjectForm}. Its tag is 27 bits of its name's CRC-32C above the five of its {@link Wire}. */
final class StoredField {
    final String name;
    final int nameBits;

    /** The field's place in its {@link ClassLayout}. */
    final int index;

    private final String subject;
    private final Form form;
    private final MethodHandle getter;
    private final @Nullable MethodHandle unboxedGetter;
    private final @Nullable Object zero;

    /** Set if the owner's constructor makes a sorted container here, which then receives the stored content. */
    private final @Nullable ContainerForm refilled;

    StoredField(Field field, int index, Form form, @Nullable Object initialValue) throws IllegalAccessException {
        Class<?> type = field.getType();
        MethodHandle handle = MethodHandles.lookup().unreflectGetter(field);
        this.name = field.getName();
        this.nameBits = hash(name) << Wire.BITS;
        this.index = index;
        this.subject = "Field '" + name + "' of " + field.getDeclaringClass().getName();
        this.form = form;
        this.getter = handle.asType(MethodType.methodType(Object.class, Object.class));
        this.unboxedGetter = type.isPrimitive() && form.wire == Wire.INTEGER
                ? handle.asType(MethodType.methodType(long.class, Object.class))
                : null;
        this.zero = type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
        this.refilled = form instanceof ContainerForm container && ContainerForm.sorts(initialValue) ? container : null;
    }

    private static int hash(String name) {
        CRC32C crc = new CRC32C();
        crc.update(name.getBytes(StandardCharsets.UTF_8));
        return (int) crc.getValue();
    }

    void write(Object owner, ByteWriter out, int depth) throws Throwable {
        if (unboxedGetter != null) {
            out.writeInt(nameBits | Wire.INTEGER.id);
            out.writeSignedVarLong((long) unboxedGetter.invokeExact(owner));
            return;
        }
        Object value = get(owner);
        if (value == null) {
            out.writeInt(nameBits | Wire.NULL.id);
            return;
        }
        out.writeInt(nameBits | form.wire.id);
        if (refilled != null) {
            refilled.writeContent(value, out, depth);
        } else {
            form.write(value, out, depth);
        }
    }

    /** Reads the value; {@code owner} is null when the constructor has yet to run. */
    @Nullable
    Object read(int kind, ByteReader in, int depth, @Nullable Object owner) throws Throwable {
        if (refilled != null && owner != null && kind == form.wire.id) {
            return refilled.readInto(get(owner), in, depth);
        }
        Object value = form.readAs(kind, in, depth, subject);
        return value == null ? zero : value;
    }

    Object get(Object owner) throws Throwable {
        return (Object) getter.invokeExact(owner);
    }

    @Nullable
    Object absent() {
        return zero != null ? zero : form.absent();
    }
}
