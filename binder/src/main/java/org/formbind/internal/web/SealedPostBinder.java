package org.formbind.internal.web;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.bind.Binding;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.Post;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.seal.SealCheck;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.state.PageState;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.WebDataBinder;

/** Binds a sealed post: it verifies the page state and its address before anything is converted. */
record SealedPostBinder(FormResolution resolution, WebDataBinder binder, BindTarget target) {

    FormResult bind() throws IOException {
        Post post = resolution.read(target, binder, Map.of());
        PageState pageState =
                PageState.verified(post.stateParts(), resolution.settings().secrets(), post.counter());
        if (pageState == null) {
            return unverified(post);
        }
        List<FormParameter> others = resolution.renderedInstead(pageState);
        FormParameter form = resolution.form();
        HandlerForms forms = resolution.handlerForms(pageState);
        String nameOnPage = forms.nameOnPage(form);
        SealCheck seal = sealCheck(pageState, nameOnPage, others.isEmpty());
        Map<String, List<String>> visitorsQuery = seal.check();
        if (nameOnPage == null && others.isEmpty() && !pageState.forms().isEmpty()) {
            throw SealCheck.refusal("is sealed for the form "
                    + Quotes.of(pageState.forms().get(0)) + ", which this handler does not take");
        }
        if (!visitorsQuery.isEmpty()) {
            post = resolution.read(target, binder, visitorsQuery);
        }
        BindTarget offered = others.isEmpty() ? target : target.besides(beansOf(others));
        // A part that was rendered for another object offers nothing for this one.
        PageState own = pageState.only(
                nameOnPage != null
                        ? List.of(nameOnPage)
                        : others.stream().map(forms::nameOnPage).toList());
        if (!seal.hasUserChanged()) {
            return resolution.applyAndValidate(resolution.convert(post, own, offered, binder), binder);
        }
        // An object in the session would keep what was bound.
        if (seal.isAnotherUsersPage() || target.is(BindTarget.Trait.IN_SESSION)) {
            return unverified(post);
        }
        List<String> edited = seal.editedFields(post);
        Binding binding;
        try {
            binding = resolution.convert(post, own, offered, binder);
        } catch (RefusedPostException notOffered) {
            // The page is out of date, whatever else is wrong with the post.
            return unverified(resolution.read(target, binder, visitorsQuery));
        }
        HandlerInputs.noteLinkedFields(resolution.request(), form, edited);
        binding.result().rejectAsExpired(resolution.messages());
        return resolution.applyAndValidate(binding, binder);
    }

    private FormResult unverified(Post post) {
        return Binding.unverified(post, target, BinderRules.of(binder), resolution.messages());
    }

    private SealCheck sealCheck(PageState pageState, @Nullable String nameOnPage, boolean checksLoader) {
        String name = resolution.form().name();
        return new SealCheck(
                resolution.request(),
                resolution.settings().secrets(),
                pageState,
                requireNonNullElse(nameOnPage, name),
                target.shapes().identityOf(target.existing()),
                RequestReader.pathVariablesOf(resolution.request()),
                checksLoader
                        ? HandlerInputs.loaderParameters(resolution.request(), name, resolution.handler())
                        : Map.of());
    }

    private List<BeanShape> beansOf(List<FormParameter> forms) {
        return forms.stream()
                .flatMap(form -> Stream.ofNullable(
                        target.shapes().of(form.parameter()).unwrapped().asBean()))
                .toList();
    }
}
