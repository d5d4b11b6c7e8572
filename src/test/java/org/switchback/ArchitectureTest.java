package org.switchback;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.switchback.catalog.Dependency;
import org.switchback.catalog.Place;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Signature;
import org.switchback.execute.facts.Closure;
import org.switchback.execute.facts.ValueSet;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.switchback");
    private static final String ROOT = "org.switchback";
    /** Each may use those before it. The library's own package has no suffix. */
    private static final List<String> LAYERS = Stream.of(
                    ".base..",
                    ".proof..",
                    ".catalog..",
                    ".openapi..",
                    ".plan..",
                    ".study..",
                    ".reply..",
                    ".http..",
                    ".mock..",
                    ".execute..",
                    ".sparql..",
                    ".verify..",
                    "",
                    ".fuseki..",
                    ".web..",
                    ".mcp..",
                    ".cli..")
            .map(suffix -> ROOT + suffix)
            .toList();
    /** The packages within an area, each of which may use those before it. */
    private static final Map<String, String> SUB_PACKAGES = Map.ofEntries(
            Map.entry("base", "text"),
            Map.entry("web", "map"),
            Map.entry("catalog", "selector template scope filter turtle check"),
            Map.entry("openapi", "text document infer"),
            Map.entry("reply", "body format selection value evidence mapping spill"),
            Map.entry("http", "support secret request client transport auth ratelimit paging cache disk redis call"),
            Map.entry("execute", "index dispatch facts lookup"),
            Map.entry("sparql", "budget expr algebra check eval optimize explain"));

    @Test
    void dependenciesPointOneWay() {
        classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(SOURCE);
        assertOrder(LAYERS);
    }

    @Test
    void soDoThoseWithinAnArea() {
        List<String> listed = new ArrayList<>();
        SUB_PACKAGES.forEach((area, names) -> {
            List<String> packages = Stream.of(names.split(" "))
                    .map(name -> ROOT + "." + area + "." + name)
                    .toList();
            assertOrder(packages);
            listed.addAll(packages);
        });
        assertThat(packages().filter(ArchitectureTest::isInternal)).containsExactlyInAnyOrderElementsOf(listed);
    }

    private static void assertOrder(List<String> packages) {
        for (int i = 0; i + 1 < packages.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
                    .check(SOURCE);
        }
    }

    private static Stream<String> packages() {
        return SOURCE.stream().map(JavaClass::getPackageName).distinct();
    }

    private static boolean isInternal(String name) {
        return name.chars().filter(c -> c == '.').count() > 2;
    }

    @Test
    void eachPackageSaysWhetherItIsInternal() throws IOException {
        for (String name : packages().toList()) {
            String info = Files.readString(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"));
            assertThat(info).as(name).contains("@NullMarked");
            assertThat(info.matches("(?s)/\\*\\*[\\s*]*Internal\\..*")).as(name).isEqualTo(isInternal(name));
        }
    }

    @Test
    void noClassNameOccursTwice() {
        assertThat(SOURCE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void oneClassClosesSets() {
        methods()
                .that()
                .areDeclaredIn(ValueSet.class)
                .and()
                .haveName("close")
                .should()
                .onlyBeCalled()
                .byClassesThat(JavaClass.Predicates.equivalentTo(Closure.class))
                .check(SOURCE);
    }

    @Test
    void thePlannerKnowsNothingOfJenaOrHttp() {
        DescribedPredicate<JavaClass> pure = JavaClass.Predicates.resideInAnyPackage(
                        "",
                        "java.lang..",
                        "java.util..",
                        "org.jspecify..",
                        "org.switchback.base",
                        "org.switchback.plan")
                .or(JavaClass.Predicates.belongToAnyOf(Relation.class, Dependency.class, Signature.class, Place.class));
        classes()
                .that()
                .resideInAPackage("org.switchback.plan")
                .or()
                .belongToAnyOf(Relation.class, Dependency.class, Signature.class, Place.class)
                .should()
                .onlyDependOnClassesThat(pure)
                .check(SOURCE);
    }
}
