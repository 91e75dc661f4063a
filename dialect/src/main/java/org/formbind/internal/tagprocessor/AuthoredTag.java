package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.function.Function;
import org.formbind.internal.htmlwriter.Attributes;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;

/**
 * The attributes that the template gives a control's tag.
 *
 * @param attributes those that no dialect has, by their names in lower case
 * @param isPlainInput whether no other processor waits for it. Writing such a tag is much cheaper than changing it
 * @param hasLabelsNearby whether its template has any label that may point at it
 */
record AuthoredTag(
        String element, Attributes attributes, boolean isPlainInput, boolean hasLabelsNearby, boolean followsItsLabel)
        implements Function<String, @Nullable String> {

    static AuthoredTag read(RenderContext page, IProcessableElementTag tag) {
        Attributes attributes = new Attributes();
        int prefixed = 0;
        for (IAttribute attribute : tag.getAllAttributes()) {
            String name = attribute.getAttributeCompleteName();
            if (name.indexOf(':') >= 0 || name.startsWith("data-") || name.startsWith("hx-")) {
                prefixed++;
            } else {
                attributes.putIfAbsent(name.toLowerCase(Locale.ROOT), requireNonNull(Tags.text(attribute)));
            }
        }
        String element = Tags.name(tag);
        boolean input = tag instanceof IStandaloneElementTag && element.equals("input");
        return new AuthoredTag(
                element,
                attributes,
                input && prefixed == 1,
                !ThymeleafIds.labelsInTemplate(page).isEmpty(),
                input && LabelSides.isLabelBefore(page, tag));
    }

    @Override
    public @Nullable String apply(String name) {
        return attributes.get(name);
    }
}
