package org.formbind.internal.aot;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.jpa.CollectionCopies;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.web.FormParameter;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.PropertyEditorRegistrySupport;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.validation.DataBinder;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Registers what a native image needs to bind and render the forms of an application's controllers. */
public final class FormHints implements BeanFactoryInitializationAotProcessor {
    @Override
    public BeanFactoryInitializationAotContribution processAheadOfTime(ConfigurableListableBeanFactory beans) {
        List<Class<?>> controllers = Arrays.stream(beans.getBeanDefinitionNames())
                .<Class<?>>map(name -> beans.getType(name, false))
                .filter(type -> type != null && AnnotatedElementUtils.hasAnnotation(type, Controller.class))
                .toList();
        return (generation, code) -> register(generation.getRuntimeHints(), controllers);
    }

    static void register(RuntimeHints hints, List<Class<?>> controllers) {
        hints.resources().registerPattern("org/formbind/internal/text/messages*.properties");
        // The members of Spring that are read reflectively.
        Stream.of(
                        DataBinder.class,
                        PropertyEditorRegistrySupport.class,
                        StringTrimmerEditor.class,
                        GenericConversionService.class,
                        RequestMappingHandlerAdapter.class)
                .forEach(type -> hints.reflection()
                        .registerType(type, MemberCategory.DECLARED_FIELDS, MemberCategory.INVOKE_DECLARED_METHODS));
        CollectionCopies.INTERFACES.forEach(hints.proxies()::registerJdkProxy);
        Shapes shapes = Shapes.using(null);
        Walk walk = new Walk(hints.reflection(), new HashSet<>());
        controllers.stream()
                .flatMap(controller -> FormParameter.allIn(ClassUtils.getUserClass(controller)))
                .forEach(parameter -> walk.visit(shapes.of(parameter), 0));
    }

    /** Goes through a type at any depth. A generic type that holds ever longer ones of itself is cut off. */
    private record Walk(ReflectionHints hints, Set<Shape> seen) {
        private static final int DEEPEST = 64;

        void visit(Shape shape, int depth) {
            if (depth < DEEPEST && seen.add(shape)) {
                partsOf(shape).forEach(part -> visit(part, depth + 1));
            }
            open(shape.type());
        }

        private static Stream<Shape> partsOf(Shape shape) {
            return switch (shape.sort()) {
                case SCALAR, FILE, ANY -> Stream.empty();
                case BEAN, ENTRY ->
                    requireNonNull(shape.asBeanOrEntry()).properties().stream().map(Property::shape);
                case KINDS ->
                    Stream.concat(
                            shape.kinds().stream().map(KindsShape.Kind::shape), Stream.ofNullable(shape.asBean()));
                case LIST -> Stream.of(shape.single());
                case MAP -> Stream.of(((MapShape) shape).key(), ((MapShape) shape).value());
                case OPTIONAL -> Stream.of(shape.unwrapped());
            };
        }

        /** Registers an application's class with all that it inherits from. */
        private void open(Class<?> type) {
            if (Shapes.isPlatformType(type) || type.isArray()) {
                if (!type.isPrimitive() && !type.isInterface()) {
                    hints.registerType(type, MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
                }
                return;
            }
            hints.registerType(
                    type,
                    MemberCategory.PUBLIC_FIELDS,
                    MemberCategory.DECLARED_FIELDS,
                    MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS,
                    MemberCategory.INVOKE_PUBLIC_METHODS,
                    MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
                    MemberCategory.INVOKE_DECLARED_METHODS);
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                    .forEach(this::open);
        }
    }
}
