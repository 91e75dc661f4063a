package org.formbind.internal.web;

import java.util.List;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.Seal;
import org.formbind.internal.state.Secrets;
import org.formbind.internal.state.StatePart;
import org.jspecify.annotations.Nullable;

/** The form parameters of one handler, and which of them a page was rendered for. */
record HandlerForms(List<FormParameter> all, PageState pageState, Secrets secrets) {

    /**
     * The name that the page has for a parameter's object; null if it did not render that. Where a sealed page has none of the
     * handler's names, the first parameter of its object's class stands for it.
     */
    @Nullable
    String nameOnPage(FormParameter form) {
        if (all.stream().anyMatch(one -> pageState.forms().contains(one.name()))) {
            return pageState.forms().contains(form.name()) ? form.name() : null;
        }
        for (FormParameter candidate : all) {
            for (StatePart part : pageState.parts()) {
                for (Seal.SealedObject object : part.seal() == null
                        ? List.<Seal.SealedObject>of()
                        : part.seal().objects()) {
                    if (secrets.isHashOf(
                            object.type(), "type", candidate.objectType().getName())) {
                        return candidate.name().equals(form.name()) ? object.name() : null;
                    }
                }
            }
        }
        return null;
    }

    /** The other parameters that the page rendered, if it did not render this one. */
    List<FormParameter> renderedInPlaceOf(FormParameter form) {
        return nameOnPage(form) != null
                ? List.of()
                : all.stream().filter(one -> nameOnPage(one) != null).toList();
    }
}
