package dev.tidemark.release;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What code in another package can see of some sources, as lines of the form {@code type: fact}. */
final class PublicApi {
    private final SortedSet<String> facts = new TreeSet<>();
    private final List<String> undocumented = new ArrayList<>();
    private final Elements elements;
    private final Types types;

    PublicApi(List<String> sources) throws IOException {
        // Bodies may use optional libraries that are absent here. A signature that does is refused by Signatures.
        JavacTask task = Javac.task(sources, diagnostic -> {});
        Iterable<? extends CompilationUnitTree> units = task.parse();
        elements = task.getElements();
        types = task.getTypes();
        // The first look-up makes the compiler enter all declarations, without the cost of checking bodies.
        elements.getTypeElement("java.lang.Object");
        Trees trees = Trees.instance(task);
        for (CompilationUnitTree unit : units) {
            unit.getTypeDecls().forEach(type -> add((TypeElement) trees.getElement(trees.getPath(unit, type))));
        }
    }

    SortedSet<String> facts() {
        return facts;
    }

    List<String> undocumentedTypes() {
        return undocumented;
    }

    List<String> internalLeaks() {
        return facts.stream().filter(fact -> fact.contains(".internal.")).toList();
    }

    private void add(TypeElement type) {
        if (!isVisible(type)) {
            return;
        }
        String comment = elements.getDocComment(type);
        if (comment == null || comment.isBlank() || comment.strip().startsWith("@")) {
            undocumented.add(type.getQualifiedName().toString());
        }
        state(type, Signatures.header(type));
        addSupertypes(type, type.asType());
        for (Element member : elements.getAllMembers(type)) {
            if (!(member instanceof TypeElement) && isVisible(member) && belongsTo(type, member)) {
                state(type, Signatures.member(member));
            }
        }
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::add);
    }

    private void addSupertypes(TypeElement type, TypeMirror of) {
        for (TypeMirror parent : types.directSupertypes(of)) {
            String name = Signatures.type(parent);
            if (parent.getKind() == TypeKind.DECLARED && !name.matches("Object|Record|Enum<.*")) {
                state(type, "extends " + name);
                addSupertypes(type, parent);
            }
        }
    }

    /** Inherited members count if an implementation must write them, or no visible type states them. */
    private static boolean belongsTo(TypeElement type, Element member) {
        boolean ofEveryObject = member.getSimpleName().toString().matches("equals|hashCode|toString")
                && member.getKind() == ElementKind.METHOD
                && !member.getModifiers().contains(Modifier.STATIC);
        Element owner = member.getEnclosingElement();
        boolean duty = member.getModifiers().contains(Modifier.ABSTRACT)
                && type.getModifiers().contains(Modifier.ABSTRACT);
        return !ofEveryObject && (owner.equals(type) || duty || !isVisible(owner));
    }

    private static boolean isVisible(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC)
                || element.getModifiers().contains(Modifier.PROTECTED);
    }

    private void state(TypeElement type, String fact) {
        facts.add(type.getQualifiedName() + ": " + fact);
    }
}
