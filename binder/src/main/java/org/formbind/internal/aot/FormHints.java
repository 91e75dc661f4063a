package org.formbind.internal.aot;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.ScalarShape;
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
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.SynthesizingMethodParameter;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.DataBinder;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Registers what a native image needs to bind and draw the forms of an application's controllers. */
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
        hints.resources().registerPattern("org/formbind/internal/text/words*.properties");
        // The members of Spring that are read reflectively.
        Stream.of(
                        DataBinder.class,
                        PropertyEditorRegistrySupport.class,
                        GenericConversionService.class,
                        RequestMappingHandlerAdapter.class)
                .forEach(type -> hints.reflection()
                        .registerType(type, MemberCategory.DECLARED_FIELDS, MemberCategory.INVOKE_DECLARED_METHODS));
        Shapes shapes = Shapes.using(null);
        Walk walk = new Walk(hints.reflection(), new HashSet<>());
        for (Class<?> controller : controllers) {
            for (Method method : ReflectionUtils.getUniqueDeclaredMethods(
                    ClassUtils.getUserClass(controller), ReflectionUtils.USER_DECLARED_METHODS)) {
                if (AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)) {
                    IntStream.range(0, method.getParameterCount())
                            .mapToObj(i -> new SynthesizingMethodParameter(method, i).withContainingClass(controller))
                            .filter(FormParameter::mayBeForm)
                            .forEach(parameter -> shapes.of(parameter).accept(walk, 0));
                }
            }
        }
    }

    /** Goes through a type at any depth. A generic type that holds ever longer ones of itself is cut off. */
    private record Walk(ReflectionHints hints, Set<Shape> seen) implements Shape.Visitor<Integer> {
        private static final int DEEPEST = 64;

        @Override
        public void scalar(ScalarShape shape, Integer depth) {
            open(shape.type());
        }

        @Override
        public void file(FileShape shape, Integer depth) {}

        @Override
        public void any(AnyShape shape, Integer depth) {}

        @Override
        public void bean(BeanShape shape, Integer depth) {
            if (depth < DEEPEST && seen.add(shape)) {
                shape.properties().forEach(property -> property.shape().accept(this, depth + 1));
            }
            open(shape.type());
        }

        @Override
        public void kinds(KindsShape shape, Integer depth) {
            shape.kinds().forEach(kind -> kind.shape().accept(this, depth));
            bean(shape.asBean(), depth);
        }

        @Override
        public void list(ListShape shape, Integer depth) {
            shape.element().accept(this, depth);
            open(shape.type());
        }

        @Override
        public void map(MapShape shape, Integer depth) {
            shape.key().accept(this, depth);
            shape.value().accept(this, depth);
            open(shape.type());
        }

        @Override
        public void entry(EntryShape shape, Integer depth) {
            shape.key().accept(this, depth);
            shape.value().accept(this, depth);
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
