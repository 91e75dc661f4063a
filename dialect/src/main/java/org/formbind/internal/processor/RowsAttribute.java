package org.formbind.internal.processor;

import java.util.List;
import java.util.Map;
import org.formbind.internal.markup.HiddenFields;
import org.formbind.internal.markup.Hooks;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.page.Allowance;
import org.formbind.internal.page.Around;
import org.formbind.internal.page.Each;
import org.formbind.internal.page.FieldView;
import org.formbind.internal.page.Loop;
import org.formbind.internal.page.Page;
import org.formbind.internal.page.Recording;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.stock.RowRequestContext;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;

/** The {@code bind:list} and {@code bind:dictionary} attributes. {@link RowSteps} goes on from here. */
final class RowsAttribute extends ModelAttributeProcessor {
    /** Before {@code th:replace}, so that a fragment can stand for each row. */
    static final int PRECEDENCE = 90;

    private final boolean map;
    private final Map<String, String> siteIds = new ConcurrentReferenceHashMap<>();

    RowsAttribute(String prefix, String name) {
        super(prefix, name, PRECEDENCE);
        this.map = name.equals("dictionary");
    }

    static void check(Place place, boolean map) {
        Shape shape = place.shape();
        String fix = switch (place.build()) {
            case OPEN -> null;
            case LIST -> map ? "Use list" : null;
            case MAP -> map ? null : "Use dictionary";
            case SINGLE, FILE, UNPICKED, BEAN, ENTRY -> "Name a collection, or use field or editor";
        };
        if (fix != null) {
            throw new AuthorMistake(
                    Lineage.describe(place) + " is a " + shape.type().getSimpleName() + ", and no "
                            + (map ? "map" : "list, set or array") + ". " + fix + ".");
        }
        place.expect(map ? Map.class : List.class);
    }

    @Override
    void apply(Page page, IModel element, String value, IElementModelStructureHandler handler) {
        Each.Iteration iteration = Each.Iteration.of(value);
        if (iteration == null) {
            throw new AuthorMistake("Name the row variable, as in \"row : *{rows}\" or \"row, status : *{rows}\".");
        }
        ITemplateContext context = page.context();
        Place collection = page.scope().resolve(iteration.source());
        check(collection, map);
        String id = siteIds.computeIfAbsent(Tags.siteOf((IProcessableElementTag) element.get(0)), Hooks::site);
        RowModel row = new RowModel(context, getDialectPrefix(), element);
        Allowance allowed =
                Allowance.of(Tags.text(Tags.own(getDialectPrefix(), (IProcessableElementTag) element.get(0), "allow")));
        Loop.Site site =
                new Loop.Site(id, iteration.variable(), iteration.status(), row.holder(), row.isRanged(), allowed);
        String owner = row.owner(page);
        if (owner != null) {
            collection.setOwner(owner);
        }
        row.prepare();
        Loop loop = new Loop(page.loop(), site, collection, collection.rows().listed());
        handler.setLocalVariable(Around.VARIABLE, page.scope().around().with(loop));
        RowRequestContext.install(page, handler::setLocalVariable);
        HiddenFields.beginRows(page, collection);
        if (!loop.isInOwnTemplate()) {
            page.htmlForm().templates(collection).add(Recording.of(context, loop, element.cloneModel()));
        }
        element.add(context.getModelFactory().createStandaloneElementTag(getDialectPrefix() + ':' + RowSteps.END));
        if (allowed.add()) {
            List<String> kinds = new FieldView(page, collection).getKinds();
            for (String kind : kinds.isEmpty() ? List.of("") : kinds) {
                page.recorder().allow(RowAction.Verb.ADD, collection, kind);
                page.htmlForm().templates(collection).want(kind);
            }
        }
        RowTemplate.request(page, getDialectPrefix(), collection, element, handler);
        OutsideForms.appendState(page, element, site.holder());
    }
}
