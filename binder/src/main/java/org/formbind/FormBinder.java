package org.formbind;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.formbind.error.FormSetupException;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.bind.Binding;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.read.Markers;
import org.formbind.internal.read.Post;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.PageState;
import org.formbind.internal.text.BuiltInMessages;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;

/**
 * Binds form fields or JSON with no web server. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Shop shop = FormBinder.create().bind(fields, Shop.class).value();
 * }</pre>
 *
 * <p>A value that does not convert is an error in the result. A post that is malformed or past a limit throws {@link
 * RefusedPostException}, and a type that cannot be built throws {@link FormSetupException}. Numbers and dates are read, and messages worded, in the locale of Spring's {@code LocaleContextHolder}.
 */
public final class FormBinder {
    private static final String CONTAINER_NAME = "form";

    private final Shapes shapes;
    private final Limits limits;
    private final @Nullable String name;

    private FormBinder(Shapes shapes, Limits limits, @Nullable String name) {
        this.shapes = shapes;
        this.limits = limits;
        this.name = name;
    }

    /** Returns a binder with Spring's own conversions and the default limits. */
    public static FormBinder create() {
        return builder().build();
    }

    /** Starts a binder with other conversions or limits. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns a copy that calls the bound object by this name, which fields may have as their prefix. Without one a bean
     * is named after its class, and anything else is named {@code form} and takes no prefix.
     */
    public FormBinder withName(String name) {
        Assert.hasText(name, "The name must not be blank");
        return new FormBinder(shapes, limits, name);
    }

    /** Binds fields into a new object of a class. */
    public <T> Bound<T> bind(Map<String, String[]> fields, Class<T> type) {
        return run(type, null, post -> post.addFields(fields));
    }

    /** Binds fields into a new object of a generic type, such as {@code Map<String, List<Integer>>}. */
    public <T> Bound<T> bind(Map<String, String[]> fields, ParameterizedTypeReference<T> type) {
        return run(type.getType(), null, post -> post.addFields(fields));
    }

    /** Binds fields into an existing bean. A record cannot change, so the result holds a new one. */
    public <T> Bound<T> bindInto(Map<String, String[]> fields, T existing) {
        Assert.isTrue(
                !(existing instanceof Map || existing instanceof Collection)
                        || existing.getClass().getTypeParameters().length == 0,
                "A map or collection does not know its element types: pass them as a ParameterizedTypeReference");
        return run(existing.getClass(), existing, post -> post.addFields(fields));
    }

    /** Binds fields into an existing object of a generic type. The result holds a new one if it is immutable. */
    public <T> Bound<T> bindInto(Map<String, String[]> fields, T existing, ParameterizedTypeReference<T> type) {
        return run(type.getType(), existing, post -> post.addFields(fields));
    }

    /** Binds JSON in UTF-8, UTF-16 or UTF-32 into a new object of a class. */
    public <T> Bound<T> bindJson(byte[] json, Class<T> type) {
        return run(type, null, post -> post.setJson(json, null));
    }

    /** Binds JSON in UTF-8, UTF-16 or UTF-32 into a new object of a generic type. */
    public <T> Bound<T> bindJson(byte[] json, ParameterizedTypeReference<T> type) {
        return run(type.getType(), null, post -> post.setJson(json, null));
    }

    @SuppressWarnings("unchecked") // The value is built from the shape of T.
    private <T> Bound<T> run(Type type, @Nullable T existing, Consumer<Post> filling) {
        Shape shape = shapes.of(type);
        String known = name == null && shape.asBean() != null ? ClassUtils.getShortNameAsProperty(shape.type()) : name;
        List<String> prefixes = known == null ? List.of() : List.of(known);
        String objectName = requireNonNullElse(known, CONTAINER_NAME);
        BindTarget target = new BindTarget(shapes, shape, objectName, prefixes, existing, Set.of(), List.of());
        Post post = target.newPost(limits, Markers.USUAL);
        filling.accept(post);
        PageState pageState = PageState.untrusted(post.stateParts(), post.counter());
        BuiltInMessages messages = BuiltInMessages.of(LocaleContextHolder.getLocale());
        Binding binding = new Binding(post, pageState, target, BinderRules.NONE, messages);
        binding.apply();
        BindingResult result = binding.result();
        return new Bound<>((T) result.getTarget(), result);
    }

    /** Collects the settings of a {@link FormBinder}. */
    public static final class Builder {
        private @Nullable ConversionService conversionService;
        private Limits limits = Limits.defaults();

        private Builder() {}

        /** Sets the conversions. Register every converter first: which one a type uses is looked up once. */
        public Builder conversionService(ConversionService conversionService) {
            this.conversionService = conversionService;
            return this;
        }

        /** Sets how much one post may hold. */
        public Builder limits(Limits limits) {
            this.limits = limits;
            return this;
        }

        /** Returns the binder. */
        public FormBinder build() {
            return new FormBinder(Shapes.using(conversionService), limits, null);
        }
    }
}
