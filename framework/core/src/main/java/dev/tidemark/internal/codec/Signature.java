package dev.tidemark.internal.codec;

import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a function object reveals about one of its methods.
 *
 * @param types the result type, then the parameter types
 */
record Signature(String name, List<Type> types) {

    static Signature of(Method method) {
        List<Type> types = new ArrayList<>();
        types.add(method.getGenericReturnType());
        types.addAll(Arrays.asList(method.getGenericParameterTypes()));
        return new Signature(method.getName(), types);
    }

    /** Returns the signatures of a lambda's single method, or of the methods that a class implements. */
    static List<Signature> implementedBy(Object function) throws ReflectiveOperationException {
        Class<?> type = function.getClass();
        if (type.isSynthetic() && function instanceof Serializable) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals("writeReplace")
                        && method.trySetAccessible()
                        && method.invoke(function) instanceof SerializedLambda lambda) {
                    return List.of(of(lambda, type.getClassLoader()));
                }
            }
        }
        Type property = KotlinProperties.typeReadBy(function);
        if (property != null) {
            return Arrays.stream(type.getDeclaredMethods())
                    .filter(method -> method.getParameterCount() == 1)
                    .map(method -> new Signature(method.getName(), List.of(property, Object.class)))
                    .toList();
        }
        List<Signature> methods = Arrays.stream(type.getMethods())
                .filter(method -> !method.isBridge() && !Modifier.isStatic(method.getModifiers()))
                .map(Signature::of)
                .toList();
        // Among overloads there is no telling which one the bridge calls.
        return methods.stream()
                .filter(method -> methods.stream().filter(method::resembles).count() == 1)
                .toList();
    }

    boolean resembles(Signature other) {
        return name.equals(other.name) && types.size() == other.types.size();
    }

    private static Signature of(SerializedLambda lambda, ClassLoader loader) throws ClassNotFoundException {
        MethodType erased = MethodType.fromMethodDescriptorString(lambda.getInstantiatedMethodType(), loader);
        List<Type> types = new ArrayList<>();
        types.add(erased.returnType());
        types.addAll(erased.parameterList());
        Method target = target(lambda, loader);
        if (target != null) {
            types.set(0, refineResult(erased.returnType(), target.getGenericReturnType()));
            // Captured values and the receiver shift the front of the list, so the two line up at the end.
            Type[] parameters = target.getGenericParameterTypes();
            for (int back = 1; back <= Math.min(parameters.length, erased.parameterCount()); back++) {
                if (parameters[parameters.length - back] instanceof ParameterizedType generic
                        && generic.getRawType() == erased.parameterType(erased.parameterCount() - back)) {
                    types.set(types.size() - back, generic);
                }
            }
        }
        return new Signature(lambda.getFunctionalInterfaceMethodName(), types);
    }

    private static @Nullable Method target(SerializedLambda lambda, ClassLoader loader) throws ClassNotFoundException {
        Class<?> owner = Class.forName(lambda.getImplClass().replace('/', '.'), false, loader);
        return Stream.concat(Arrays.stream(owner.getDeclaredMethods()), Arrays.stream(owner.getMethods()))
                .filter(method -> method.getName().equals(lambda.getImplMethodName()))
                .filter(method -> MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                        .toMethodDescriptorString()
                        .equals(lambda.getImplMethodSignature()))
                .findFirst()
                .orElse(null);
    }

    /** Adds type arguments but keeps the class: other functions of the step may return other subclasses of it. */
    private static Type refineResult(Class<?> erased, Type generic) {
        if (erased.getTypeParameters().length == 0 || !isConcrete(generic)) {
            return erased;
        }
        Type refined = Reflection.resolve(generic).findSuperType(erased);
        return refined == null ? erased : refined;
    }

    /** Tells whether a type is free of type variables, whose bounds say too little about the values. */
    static boolean isConcrete(Type type) {
        if (type instanceof ParameterizedType generic) {
            return Arrays.stream(generic.getActualTypeArguments()).allMatch(Signature::isConcrete);
        }
        if (type instanceof WildcardType wildcard) {
            return isConcrete(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof GenericArrayType array) {
            return isConcrete(array.getGenericComponentType());
        }
        return !(type instanceof TypeVariable);
    }
}
