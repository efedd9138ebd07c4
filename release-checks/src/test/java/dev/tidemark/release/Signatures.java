package dev.tidemark.release;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Writes declarations as text that is the same on every JDK. A {@code ?} after a type stands for {@code @Nullable}. */
final class Signatures {
    private static final Set<Modifier> SHOWN = Set.of(
            Modifier.PROTECTED, Modifier.ABSTRACT, Modifier.DEFAULT, Modifier.STATIC, Modifier.SEALED, Modifier.FINAL);

    private Signatures() {}

    static String header(TypeElement type) {
        String modifiers =
                type.getKind() == ElementKind.CLASS || type.getModifiers().contains(Modifier.SEALED)
                        ? modifiers(type)
                        : "";
        return ("is " + modifiers + lower(type.getKind()) + " " + parameters(type.getTypeParameters())).strip();
    }

    static String member(Element member) {
        if (member instanceof ExecutableElement method) {
            String name = method.getKind() == ElementKind.CONSTRUCTOR
                    ? "new"
                    : type(method.getReturnType()) + " " + method.getSimpleName();
            String arguments =
                    types(method.getParameters().stream().map(Element::asType).toList(), ", ");
            return modifiers(method)
                    + parameters(method.getTypeParameters())
                    + name
                    + "(" + (method.isVarArgs() ? arguments.replaceAll("\\[](\\??)$", "...$1") : arguments) + ")"
                    + (method.getThrownTypes().isEmpty() ? "" : " throws " + types(method.getThrownTypes(), ", "));
        }
        // Callers compile a constant's value in, so it is part of the promise.
        Object constant = ((VariableElement) member).getConstantValue();
        return modifiers(member) + type(member.asType()) + " " + member.getSimpleName()
                + (constant == null ? "" : " = " + constant);
    }

    static String type(TypeMirror type) {
        boolean nullable = type.getAnnotationMirrors().stream()
                .anyMatch(mark -> mark.getAnnotationType().toString().endsWith(".Nullable"));
        return plain(type) + (nullable ? "?" : "");
    }

    private static String plain(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED -> declared((DeclaredType) type);
            case ARRAY -> type(((ArrayType) type).getComponentType()) + "[]";
            case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
            case WILDCARD -> wildcard((WildcardType) type);
            case ERROR ->
                throw new IllegalStateException(
                        "The public API uses %s. Add its library to release-checks/pom.xml.".formatted(type));
            default -> lower(type.getKind());
        };
    }

    private static String declared(DeclaredType type) {
        String name = ((TypeElement) type.asElement()).getQualifiedName().toString();
        return name.replaceFirst("^java\\.lang\\.(?=[A-Z])", "")
                + (type.getTypeArguments().isEmpty() ? "" : "<" + types(type.getTypeArguments(), ", ") + ">");
    }

    private static String wildcard(WildcardType type) {
        if (type.getSuperBound() != null) {
            return "? super " + type(type.getSuperBound());
        }
        return type.getExtendsBound() == null ? "?" : "? extends " + type(type.getExtendsBound());
    }

    private static String parameters(List<? extends TypeParameterElement> parameters) {
        return parameters.isEmpty()
                ? ""
                : parameters.stream().map(Signatures::parameter).collect(joining(", ", "<", "> "));
    }

    private static String parameter(TypeParameterElement parameter) {
        String bounds = types(parameter.getBounds(), " & ");
        return parameter.getSimpleName() + (bounds.equals("Object") ? "" : " extends " + bounds);
    }

    private static String types(List<? extends TypeMirror> types, String separator) {
        return types.stream().map(Signatures::type).collect(joining(separator));
    }

    private static String modifiers(Element element) {
        return element.getModifiers().stream()
                .filter(SHOWN::contains)
                .sorted()
                .map(modifier -> modifier + " ")
                .collect(joining());
    }

    private static String lower(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
