package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.error.FormSetupException;
import org.formbind.internal.bind.Binding;
import org.formbind.internal.bind.Target;
import org.formbind.internal.name.Names;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.rules.BinderRules;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Secrets;
import org.formbind.internal.text.Words;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Markers;
import org.formbind.internal.tree.Post;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;

/** Binds and validates one parameter of one request, and puts it into the model with its result. */
record FormResolution(
        Limits limits,
        Settings settings,
        FormParameter form,
        ModelAndViewContainer container,
        NativeWebRequest webRequest,
        WebDataBinderFactory binders) {

    HttpServletRequest request() {
        return requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
    }

    @Nullable
    HandlerMethod handler() {
        return request().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler
                ? handler
                : null;
    }

    boolean isInModel() {
        return container.containsAttribute(form.name());
    }

    /** What the model holds under the form's name; null also for a loader that found nothing. */
    @Nullable
    Object fromModel() {
        return OptionalShape.unwrap(container.getModel().get(form.name()));
    }

    /** The record among the request's own parameters. */
    PageRecord record() {
        String[] parts = ContainerFailure.wholeParametersOf(request()).get(Names.PAGE);
        return new PageRecord(parts == null ? List.of() : List.of(parts), settings.secrets(), new Budget(limits));
    }

    /** Whether the page drew another of the handler's forms, and not this one. */
    boolean isBystander(PageRecord record) {
        return !record.isEmpty()
                && !record.isAbout(form.name())
                && formsOfHandler().anyMatch(record::isAbout);
    }

    @Nullable
    Object resolve(@Nullable Object existing, @Nullable PageRecord known, boolean sealed) throws Exception {
        Class<?> type = form.objectType();
        if (existing != null && !ClassUtils.isAssignableValue(type, existing)) {
            throw new FormSetupException("The model attribute \"" + form.name() + "\" is a "
                    + existing.getClass().getName() + ", so the @BindForm " + type.getName()
                    + " cannot be bound into it. Give one of them another name.");
        }
        WebDataBinder binder = binders.createBinder(webRequest, existing, form.name(), form.type());
        FormResult result = bind(binder, existing, known, sealed);
        if (result.hasErrors() && !form.isFollowedByErrors()) {
            throw new MethodArgumentNotValidException(form.parameter(), result);
        }
        return publish(result);
    }

    /** For a loader that found nothing. The handler sees that, as with Spring's own binder. */
    @Nullable
    Object resolveAsMissing() throws Exception {
        return publish(binders.createBinder(webRequest, null, form.name()).getBindingResult());
    }

    /** A {@code BindingResult} parameter takes the last attribute of the model. */
    private @Nullable Object publish(BindingResult result) {
        Map<String, Object> attributes = result.getModel();
        container.removeAttributes(attributes);
        container.addAllAttributes(attributes);
        return form.parameter().getParameterType() == Optional.class
                ? Optional.ofNullable(result.getTarget())
                : result.getTarget();
    }

    private FormResult bind(WebDataBinder binder, @Nullable Object existing, @Nullable PageRecord known, boolean sealed)
            throws IOException {
        Target target = targetFor(binder, existing);
        Markers markers = new Markers(binder.getFieldMarkerPrefix(), binder.getFieldDefaultPrefix());
        Words words = settings.words(LocaleContextHolder.getLocale());
        boolean disabled = container.isBindingDisabled(form.name());
        Post post = target.newPost(limits, markers);
        if (!disabled) {
            new RequestReader(request(), post).read(mayReadBody(), Map.of());
        }
        PageRecord record =
                known != null && known.parts().size() == post.records().size()
                        ? known
                        : new PageRecord(post.records(), settings.secrets(), post.budget());
        boolean expired = false;
        if (sealed && !disabled) {
            SealCheck.Finding finding = new SealCheck(request(), settings.secrets(), record).check(formsOfHandler());
            expired = finding.expired();
            if (record.parts().stream().anyMatch(read -> read.verdict() == Secrets.Verdict.UNKNOWN_KEY)) {
                return Binding.unverified(post, target, BinderRules.of(binder), words);
            }
            target = target.with(Target.Trait.SEALED);
            if (!finding.visitorsQuery().isEmpty()) {
                post = target.newPost(limits, markers);
                new RequestReader(request(), post).read(mayReadBody(), finding.visitorsQuery());
            }
        }
        Binding binding = Binding.convert(
                post,
                record,
                isBystander(record) ? target.with(Target.Trait.NOT_RENDERED) : target,
                BinderRules.of(binder),
                words);
        if (expired) {
            binding.result().rejectAsExpired(words);
        }
        return applyAndValidate(binding, binder);
    }

    /** Entities are written only once their copies have passed validation. */
    private FormResult applyAndValidate(Binding binding, WebDataBinder binder) {
        FormResult result = binding.result();
        boolean onCopy = binding.applyToCopy();
        if (!onCopy) {
            binding.apply();
        }
        Object argument = result.getTarget();
        result.setTarget(OptionalShape.unwrap(argument));
        if (result.change() == null) {
            new FormValidation(form, binder, handler()).validate(argument, result);
        }
        if (onCopy && !result.hasErrors()) {
            binding.apply();
            result.setTarget(OptionalShape.unwrap(result.getTarget()));
        }
        return result;
    }

    private Target targetFor(WebDataBinder binder, @Nullable Object existing) {
        HttpSession session = request().getSession(false);
        Set<Target.Trait> traits = EnumSet.noneOf(Target.Trait.class);
        if (existing != null && session != null && session.getAttribute(form.name()) == existing) {
            traits.add(Target.Trait.IN_SESSION);
        }
        if (!form.isBindForm()) {
            traits.add(Target.Trait.SPRING_COMPATIBLE);
        }
        Shapes shapes = Shapes.using(binder.getConversionService()).fitting(binder.getBindingResult());
        return new Target(shapes, shapes.of(form.parameter()), form.name(), form.prefixes(), existing, traits);
    }

    /** A model attribute leaves the body to a parameter that asks for it. */
    private boolean mayReadBody() {
        return form.isBindForm()
                || parametersOfHandler()
                        .noneMatch(parameter -> parameter.hasParameterAnnotation(RequestBody.class)
                                || Stream.of(HttpEntity.class, InputStream.class, Reader.class)
                                        .anyMatch(type -> type.isAssignableFrom(parameter.getParameterType())));
    }

    private Stream<String> formsOfHandler() {
        return Stream.concat(
                Stream.of(form.name()),
                parametersOfHandler()
                        .filter(FormParameter::mayBeForm)
                        .map(parameter -> FormParameter.of(parameter).name()));
    }

    private Stream<MethodParameter> parametersOfHandler() {
        return Stream.ofNullable(handler()).flatMap(handler -> Arrays.stream(handler.getMethodParameters()));
    }
}
