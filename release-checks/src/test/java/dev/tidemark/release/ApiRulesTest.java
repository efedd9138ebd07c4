package dev.tidemark.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows on small sources that the API check catches what it must. */
class ApiRulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void f() {} }       | class A { void f() {} }
            class A { public void f(int a) {} }  | class A { public void f(long a) {} }
            class A { public void f() {} }       | class A { public void f() throws Exception {} }
            class A {}                           | final class A {}
            class A implements Cloneable {}      | class A {}
            class A<T> {}                        | class A<T extends Number> {}
            abstract class A {}                  | abstract class A { protected abstract void f(); }
            enum A { X, Y }                      | enum A { X }
            record A(int x) {}                   | record A(int x, int y) {}
            interface A { int N = 1; }           | interface A { int N = 2; }
            interface A { String f(); }          | interface A { @org.jspecify.annotations.Nullable String f(); }
            interface A { void f(); }            | interface A { void f(); void g(); }
            interface A { default void f() {} }  | interface A { void f(); }
            interface A {}                       | interface A extends Runnable {}
            """)
    void incompatible(String before, String after) throws IOException {
        assertThat(change(before, after, Set.of()).incompatible()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A {}                 | class A { public void f() {} }
            enum A { X }               | enum A { X, Y }
            interface A {}             | interface A { default void f() {} }
            interface A { void f(); }  | interface A { default void f() {} }
            interface A {}             | interface A { interface B { void f(); } }
            """)
    void addition(String before, String after) throws IOException {
        ApiChange change = change(before, after, Set.of());
        assertThat(change.incompatible()).isEmpty();
        assertThat(change.additions()).isNotEmpty();
    }

    @Test
    void aTypeThatUsersDoNotImplementMayGainAnAbstractMethod() throws IOException {
        assertThat(change("interface A {}", "interface A { void f(); }", Set.of("A")))
                .isEqualTo(new ApiChange(List.of(), List.of("A: abstract void f()")));
    }

    @Test
    void findsInternalTypesAndMissingJavadoc() throws IOException {
        PublicApi api = new PublicApi(List.of("""
                /** Documented. */
                public class A {
                    public java.util.List<? extends dev.tidemark.internal.Checks[]> leak;
                    dev.tidemark.internal.Checks hidden;
                    public interface B {}
                }
                """));
        assertThat(api.internalLeaks()).singleElement().asString().endsWith(" leak");
        assertThat(api.undocumentedTypes()).containsExactly("A.B");
    }

    private static ApiChange change(String before, String after, Set<String> closed) throws IOException {
        return ApiChange.between(
                new PublicApi(List.of("public " + before)).facts(),
                new PublicApi(List.of("public " + after)).facts(),
                closed);
    }
}
