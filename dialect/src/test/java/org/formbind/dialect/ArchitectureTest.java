package org.formbind.dialect;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.formbind.internal.shape.Shape;
import org.junit.jupiter.api.Test;

/** Sees both libraries. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.formbind");

    private static final String[] CORE = {
        "org.formbind",
        "org.formbind.error",
        "org.formbind.limit",
        "..internal.name",
        "..internal.read",
        "..internal.reflection",
        "..internal.text",
        "..internal.shape",
        "..internal.fieldlookup",
        "..internal.state",
        "org.formbind.kind",
        "org.formbind.dynamic",
        "..internal.bind",
        "..internal.initbinder",
        "..internal.changeset",
        "..internal.match",
        "..internal.conflict",
        "..internal.convert",
        "..internal.apply",
        "..internal.result",
        "..internal.formtree"
    };

    private static final String[] RENDERING = {
        "..internal.formtree",
        "..internal.rendercontext",
        "..internal.theme",
        "..internal.htmlwriter",
        "..internal.tagprocessor",
        "..internal.thfield"
    };

    @Test
    void theCoreKnowsNoServletBootJpaOrThymeleaf() {
        noClasses()
                .that()
                .resideInAnyPackage(existing(CORE))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta..",
                        "org.springframework.web.servlet..",
                        "org.springframework.boot..",
                        "org.thymeleaf..")
                .check(CLASSES);
    }

    @Test
    void onlyTheAutoConfigurationsKnowBoot() {
        noClasses()
                .that()
                .haveSimpleNameNotEndingWith("AutoConfiguration")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework.boot..")
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theDialectSeesOfAPostOnlyWhatBecameOfIt() {
        noClasses()
                .that()
                .resideInAnyPackage(existing(RENDERING))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(existing(
                        "..internal.read", "..internal.fieldlookup", "..internal.bind", "..internal.changeset"))
                .check(CLASSES);
    }

    /** Each stage may use only those listed for it. Stale pages, seals and JPA are reached through their interfaces alone. */
    @Test
    void theStagesGoOneWay() {
        Map<String, List<String>> mayUse = Map.of(
                "read", List.of(),
                "changeset", List.of("read"),
                "match", List.of("read", "changeset"),
                "convert", List.of("read", "changeset", "match"),
                "apply", List.of("read", "changeset"),
                "conflict", List.of("read", "changeset", "match"),
                "seal", List.of("read", "changeset"),
                "jpa", List.of("changeset", "apply"));
        mayUse.forEach((stage, allowed) -> noClasses()
                .that()
                .resideInAPackage("..internal." + stage)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(mayUse.keySet().stream()
                        .filter(other -> !other.equals(stage) && !allowed.contains(other))
                        .map(other -> "..internal." + other)
                        .toArray(String[]::new))
                .check(CLASSES));
    }

    /** What a sort of value needs is answered in switches, which the build checks. A test for one class would not be. */
    @Test
    void theDialectNeverTestsTheClassOfAShape() {
        assertThat(CLASSES.that(JavaClass.Predicates.resideInAnyPackage(existing(RENDERING))).stream()
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .filter(check -> check.getRawType().isAssignableTo(Shape.class))
                        .map(check -> check.getOwner().getFullName()))
                .isEmpty();
    }

    /** A type in this list is promised for good. */
    @Test
    void theApiIsThis() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !type.getPackageName().contains(".internal"))
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrder(
                        "org.formbind.BindForm",
                        "org.formbind.Bound",
                        "org.formbind.FormBinder",
                        "org.formbind.FormChanges",
                        "org.formbind.FormChanges$Change",
                        "org.formbind.FormChanges$Type",
                        "org.formbind.FormBinder$Builder",
                        "org.formbind.kind.FormKinds",
                        "org.formbind.dynamic.DynamicField",
                        "org.formbind.dynamic.DynamicForm",
                        "org.formbind.limit.Limits",
                        "org.formbind.error.FormSetupException",
                        "org.formbind.error.RefusedPostException",
                        "org.formbind.web.FormbindConfigurer",
                        "org.formbind.dialect.FormbindDialect");
    }

    /** A rule about a package that has been renamed would hold for nothing. */
    private static String[] existing(String... packages) {
        for (String name : packages) {
            assertThat(CLASSES.that(JavaClass.Predicates.resideInAPackage(name)))
                    .as(name)
                    .isNotEmpty();
        }
        return packages;
    }
}
