package org.formbind.internal.tagprocessor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IElementTag;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;

/** Tells on which side of a box its label stands. Hidden fields go to the other side, so that CSS such as {@code label + input} fits. */
final class LabelSides {
    private final RenderContext page;
    private final IdentityHashMap<IProcessableElementTag, Boolean> known = new IdentityHashMap<>(4);
    private final Map<String, Set<String>> labelledFirstByTemplate = new HashMap<>(2);

    LabelSides(RenderContext page) {
        this.page = page;
    }

    boolean isLabelBefore(IProcessableElementTag box) {
        return known.computeIfAbsent(
                box,
                unused -> labelledFirstByTemplate
                        .computeIfAbsent(
                                page.context().getTemplateData().getTemplate(), name -> inputsAfterTheirLabels())
                        .contains(Tags.locationOf(box)));
    }

    /** Between two labels, an input belongs to the first unless that follows an input of its own. */
    private Set<String> inputsAfterTheirLabels() {
        Set<String> locations = new HashSet<>();
        boolean inputWaits = false;
        boolean labelWaits = false;
        int inLabel = 0;
        for (IElementTag tag : page.lookahead().allTags().toList()) {
            if (Tags.name(tag).equals("label")) {
                inLabel += tag instanceof IOpenElementTag ? 1 : tag instanceof ICloseElementTag ? -1 : 0;
                labelWaits = inLabel == 0 && !inputWaits;
                inputWaits &= inLabel > 0;
            } else if (inLabel == 0) {
                boolean isInput =
                        tag instanceof IProcessableElementTag && Tags.name(tag).equals("input");
                if (isInput && labelWaits) {
                    locations.add(Tags.locationOf((IProcessableElementTag) tag));
                }
                inputWaits = isInput
                        && !labelWaits
                        && !"text".equals(((IProcessableElementTag) tag).getAttributeValue("type"));
                labelWaits = false;
            }
        }
        return locations;
    }
}
