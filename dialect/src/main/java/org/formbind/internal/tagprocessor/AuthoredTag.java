package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.function.Function;
import org.formbind.internal.htmlwriter.Attributes;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;

/**
 * The attributes that the template gives a control's tag.
 *
 * @param attributes those that no dialect has, by their names in lower case
 * @param isPlainInput whether no other processor waits for it. Writing such a tag is much cheaper than changing it
 */
record AuthoredTag(IProcessableElementTag tag, String element, Attributes attributes, boolean isPlainInput)
        implements Function<String, @Nullable String> {
    /** The tags of a row come by again in each row. */
    static final class Known {
        private final @Nullable AuthoredTag[] latest = new AuthoredTag[64];

        AuthoredTag of(IProcessableElementTag tag) {
            int slot = (tag.getLine() * 7 + tag.getCol()) & (latest.length - 1);
            AuthoredTag known = latest[slot];
            if (known == null || !known.tag.equals(tag)) {
                known = read(tag);
                latest[slot] = known;
            }
            return known;
        }
    }

    private static AuthoredTag read(IProcessableElementTag tag) {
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
        return new AuthoredTag(
                tag,
                element,
                attributes,
                prefixed == 1 && tag instanceof IStandaloneElementTag && element.equals("input"));
    }

    @Override
    public @Nullable String apply(String name) {
        return attributes.get(name);
    }
}
