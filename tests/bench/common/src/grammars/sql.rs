//! SQL, with the keywords and operators of the common dialects.

use super::BLOCK_COMMENT;
use crate::Grammar;

/// SQL with over 300 case-insensitive keywords. A dollar-quoted body is scanned as SQL.
pub fn sql() -> Grammar {
    Grammar::new("sql")
        .skip(r"[ \t\r\n\x0C]+")
        .skip(r"--[^\n]*")
        .skip(BLOCK_COMMENT)
        .keywords(KEYWORDS)
        .literals(
            "( ) [ ] { } , ; . : :: := + - * / % ^ = == <> != < > <= >= <=> << >> || | & && ~ ! ?
             => -> ->> #> #>> @> <@ @ # $ $$",
        )
        .regex(r"[A-Za-z_[^\x00-\x7F]][A-Za-z0-9_$[^\x00-\x7F]]*")
        .regex(r#""([^"]|"")*"|`[^`]*`"#)
        .regex(r"[nNbBxX]?'([^']|'')*'|[eE]'([^'\\]|''|\\(?s:.))*'")
        .regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?|0[xX][0-9a-fA-F]+")
        .regex(r"\$[0-9]+|@@?[A-Za-z_][A-Za-z0-9_]*")
}

const KEYWORDS: &str = "
    abort absolute action add after aggregate all alter always analyze and any array as asc at
    authorization before begin between bigint binary bit blob boolean both by cache call cascade
    case cast catalog char character check close cluster coalesce collate collation column columns
    comment commit committed concurrently conflict connect constraint constraints continue copy
    create cross cube current current_date current_time current_timestamp current_user cursor cycle
    data database date day deallocate decimal declare default deferrable deferred definer delete
    delimiter desc describe detach disable distinct do domain double drop each else enable encoding
    end enum escape event except exclude exclusive execute exists explain extension external extract
    false fetch filter first float following for force foreign format from full function generated
    global grant group grouping groups having hour identity if ignore ilike immediate immutable in
    include increment index inherits initially inner inout input insert instead int integer
    intersect interval into invoker is isolation join json key language last lateral leading left
    level like limit load local location lock loop match matched materialized maxvalue merge minute
    minvalue mode month natural next no none not nothing null nullif nulls numeric of off offset on
    only open operator option options or order out outer over overlaps owner partition password
    policy position preceding precision prepare primary prior privileges procedure public range read
    real recursive references refresh reindex release rename repeatable replace reset restart
    restrict return returning returns revoke right role rollback rollup row rows rule savepoint
    schema second security select sequence serializable server session set sets share show similar
    smallint some stable start statement statistics storage stored strict substring system table
    tables tablespace temp temporary text then ties time timestamp to top trailing transaction
    trigger trim true truncate type unbounded uncommitted union unique unknown unlogged until update
    usage use user using vacuum valid validate value values varchar varying view virtual volatile
    when where while window with within without work write year zone";
