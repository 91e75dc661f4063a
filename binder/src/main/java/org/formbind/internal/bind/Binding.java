package org.formbind.internal.bind;

import java.util.Optional;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.name.RowChange;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.result.KeyedResult;
import org.formbind.internal.rows.Reading;
import org.formbind.internal.rows.Untyped;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.ShownTrees;
import org.formbind.internal.text.Words;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Post;
import org.jspecify.annotations.Nullable;

/** One run of the binder. It hands each value to the binder for its kind, and holds what they share. */
public final class Binding {
    private static final int MOST_SUPPRESSED = 200;

    final Target target;
    final Shapes shapes;
    final Post post;
    final Reading reading;
    final Rules rules;
    final ErrorLog errors;
    final Journal journal;
    final Offers offers;
    final Staleness staleness;
    final ScalarBinder scalars = new ScalarBinder(this);
    final BeanBinder beans = new BeanBinder(this);

    private final FormResult result;
    private final @Nullable Demands demands;

    private final boolean expired;
    private final boolean stock;

    private final boolean lenient;

    private int suppressed;

    private Binding(Post post, PageRecord record, Target target, Rules rules, Words words) {
        this.target = target;
        this.shapes = target.shapes();
        this.expired = target.is(Target.Trait.EXPIRED);
        this.stock = target.is(Target.Trait.STOCK);
        this.post = post;
        this.reading = new Reading(post);
        this.rules = rules;
        this.result = new FormResult(
                target.name(),
                new KeyedResult.Context(shapes, target.shape(), rules.editors()),
                post.budget().limits().errors());
        this.errors = new ErrorLog(result, words, rules.errorProcessor());
        this.journal = new Journal(target.name(), !target.is(Target.Trait.IN_SESSION));
        this.offers = new Offers(this, record);
        this.staleness = new Staleness(this, record);
        this.demands = Demands.of(rules, errors);
        this.lenient = demands == null && !expired && !staleness.merging;
        if (rules.codes() != null) {
            result.setMessageCodesResolver(rules.codes());
        }
    }

    /**
     * Binds a post.
     *
     * @throws RefusedPostException before an existing object is touched, if the post is malformed, past a limit or a breach
     */
    public static Binding run(Post post, PageRecord record, Target target, Rules rules, Words words) {
        RowChange change = post.applyAction();
        Binding binding = new Binding(post, record, target, rules, words);
        if (binding.expired) {
            binding.result.reject("formbind.expired", words.get("expired"));
        } else if (change != null) {
            binding.result.rejectAsUnsaved(change, words);
        }
        binding.bindRoot(record);
        return binding;
    }

    public FormResult result() {
        return result;
    }

    /** Gives the result copies of the entities that the post changed, and puts the entities back as they were. */
    public void setEntitiesAside() {
        journal.undoInto(result);
    }

    boolean isExpired() {
        return expired;
    }

    boolean isStock() {
        return stock;
    }

    /** Reads what was posted at a spot. It gets a value or work for the second pass, unless nothing there is to change. */
    void read(Shape shape, Spot at) {
        if (!shape.isUntyped() && shape.sort() != Shape.Sort.OPTIONAL && !enter(shape, at)) {
            return;
        }
        try {
            switch (shape.sort()) {
                case SCALAR -> scalars.read(shape, at);
                case FILE -> new FileBinder(this).read((FileShape) shape, at);
                case ANY -> readUntyped(at);
                case BEAN -> beans.read((BeanShape) shape, at, false);
                case KINDS -> new KindsBinder(this).read((KindsShape) shape, at);
                case LIST -> new ListBinder(this, (ListShape) shape, at).read();
                case MAP -> new MapBinder(this, (MapShape) shape, at).read();
                case ENTRY -> new EntryBinder(this).read((EntryShape) shape, at);
                case OPTIONAL -> readOptional((OptionalShape) shape, at);
            }
        } catch (UnbuildableType e) {
            throw e.at(describe(at));
        }
    }

    /** Whether neither the record nor a seal nor a demand has anything to say of what a property is given. */
    boolean letsThrough(Spot bean, Property property, Node node) {
        return lenient && !bean.doubted && offers.allows(bean, property, node);
    }

    /** A spot as a message to the developer or the client names it. */
    String describe(Spot at) {
        return Quotes.of(at.depth == 0 ? target.name() : at.path());
    }

    private void readUntyped(Spot at) {
        offers.checkType(at);
        read(Untyped.shapeOf(at.node, at.current(), shapes).unwrapped(), at);
    }

    private void readOptional(OptionalShape shape, Spot at) {
        at.setCurrent(OptionalShape.unwrap(at.current()));
        read(shape.content(), at);
        at.defer(() -> {
            if (at.isSet()) {
                at.set(Optional.ofNullable(at.valueOr(null)));
            }
        });
    }

    /** Whether the post may change the value at a spot, or something inside it. */
    boolean admits(Shape shape, Spot at) {
        return at.rule.admits(shape) || suppress(at);
    }

    /** Whether the post may replace the value at a spot as a whole. */
    boolean admitsWhole(Shape shape, Spot at) {
        return at.rule.admitsWhole(shape) || suppress(at);
    }

    /** Whether the post may put a new bean, collection or row at a spot that holds none. */
    boolean mayGrow(Shape shape, Spot at) {
        if (rules.nulls() == Rules.Nulls.REJECT && at.depth > 0) {
            errors.reject(at, shape, Mistake.READ_ONLY);
        }
        return rules.nulls() == Rules.Nulls.GROW || at.depth == 0;
    }

    private void bindRoot(PageRecord record) {
        Object existing = target.existing();
        Shape shape = target.shape();
        Shape actual = shapes.refine(shape.unwrapped(), existing);
        Spot root = new Spot(reading.locate(actual, target.prefixes()), new Rule(rules), existing);
        root.setShown(record.isEmpty() ? offers.whereNoRecordIs() : under(record.root(), actual));
        read(shape, root);
        root.write(journal);
        result.setTarget(root.valueOr(existing != null ? existing : shape.empty()));
        result.setOutcome(
                values -> new Outcomes(staleness.kept, value -> values.apply(journal.standInFor(value))).of(root),
                isExpired()
                        ? FormResult.Trust.EXPIRED
                        : existing != null && !staleness.isKnown() ? FormResult.Trust.BLIND : FormResult.Trust.SOUND);
        if (demands != null && !isExpired()) {
            demands.reportMissing();
        }
    }

    /** The record of the form object. Plain controls may give a bean's fields its name as their prefix. */
    private Shown under(Shown all, Shape shape) {
        BeanShape bean = shape.asBean();
        for (String prefix : target.prefixes()) {
            Shown prefixed = bean != null && bean.posted(prefix) != null ? null : all.member(prefix);
            if (prefixed != null && (bean == null || !prefixed.children().isEmpty())) {
                if (bean == null) {
                    return prefixed;
                }
                ShownTrees.absorb(all, prefixed);
            }
        }
        return all;
    }

    /** The checks that every sort of value goes through. Tells whether its binder is to go on. */
    private boolean enter(Shape shape, Spot at) {
        boolean plain = shape.isLeaf() && at.node.isPlainText();
        if (!plain) {
            at.node = reading.prepare(shape, at.node, at.depth);
        }
        if (!admits(shape, at)) {
            return false;
        }
        at.reached = true;
        offers.checkReached(at);
        return (demands == null || demands.areMet(shape, at))
                && (plain || !at.node.hasUploads() || !new FileBinder(this).converts(shape, at));
    }

    private boolean suppress(Spot at) {
        if (suppressed++ < MOST_SUPPRESSED) {
            result.recordSuppressedField(at.path());
        }
        return false;
    }
}
