package org.formbind.internal.theme;

import java.util.Map;
import java.util.function.Function;
import org.formbind.internal.page.FieldView;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Place;
import org.thymeleaf.context.IEngineContext;

/**
 * One use of a theme's fragment. The fragment sees its place as the variable {@code field}.
 *
 * @param hooks the attributes that its outermost element gets
 * @param contents what {@code <bind:content>} can render there, given that element's attributes
 */
public record PartCall(
        String part,
        Place place,
        Map<String, String> hooks,
        Map<String, Function<Map<String, String>, String>> contents) {
    public static final String VARIABLE = "formbindPart";
    public static final String ELEMENT = "internal-part";

    /** Renders the fragment. */
    public String render(Page page, Map<String, Object> variables) {
        IEngineContext context = (IEngineContext) page.context();

        context.increaseLevel();
        context.setVariable(VARIABLE, this);
        context.setVariable("field", new FieldView(page, place));
        context.setVariables(variables);
        String html = page.renderToString(ELEMENT);
        context.decreaseLevel();
        return html;
    }

    /** Whether a fragment of this name is being rendered for the place, so that an editor inside it gets the usual control. */
    public static boolean isOpen(Page page, String part, Place place) {
        return page.context().getVariable(VARIABLE) instanceof PartCall call
                && call.part.equals(part)
                && call.place.equals(place);
    }
}
