"""What tills write in a column of statuses or flags, as patterns for text without accents.

The languages are English, German, Turkish, French, Spanish, Italian, Portuguese and Dutch.
"""

# The row is no sale.
VOID = (
    "void(ed)?|cancell?ed|failed|declined|deleted|rejected|expired|"
    "storniert|abgebrochen|geloscht|ungultig|fehlgeschlagen|abgelehnt|"
    "iptal( edildi| edilen)?|silindi|basarisiz|"
    "annulee?s?|annulation|supprimee?|refusee?|echouee?|"
    "anulad[oa]s?|anulacion|cancelad[oa]s?|eliminad[oa]|rechazad[oa]|fallid[oa]|"
    "annullat[oa]|annullo|cancellat[oa]|stornat[oa]|rifiutat[oa]|"
    "recusad[oa]|excluid[oa]|cancelamento|geannuleerd|verwijderd|mislukt|geweigerd"
)
# The row is a sale that was later undone.
REFUNDED = (
    "refunded|returned|(ruck|zuruck)?erstattet|retourniert|iade edildi|remboursee?|retournee?|"
    "reembolsad[oa]|devuelt[oa]|rimborsat[oa]|restituit[oa]|devolvid[oa]|estornad[oa]|"
    "terugbetaald|geretourneerd"
)
# The row undoes another one.
RETURN = (
    "refund|return|credit note|retoure?|storno|(ruck)?erstattung|ruckgabe|gutschrift|iade|"
    "remboursement|avoir|devolucion|reembolso|rimborso|reso|devolucao|estorno|terugbetaling"
)
# The row is an item on a receipt, or it is about the receipt as a whole.
ITEM_LINE = "sale ?line|line ?item|item"
RECEIPT_LINE = "sale|payment|receipt|tender|tax|header"
# The row is a sale, as far as demand goes.
SALE = (
    "sold|sales|ok|normal|regular|valid|active|paid|unpaid|complete|completed|done|finished|closed|"
    "open|new|pending|processing|on hold|approved|authori[sz]ed|captured|confirmed|accepted|"
    "success|successful|succeeded|settled|posted|delivered|shipped|fulfilled|unfulfilled|partial|"
    "partially \\w+|purchase|order|invoice|invoiced|dine in|eat in|take ?away|take ?out|to go|"
    "delivery|pick ?up|online|in store|cash|card|"
    "bezahlt|verkauf|verkauft|abgeschlossen|gebucht|offen|erfolgreich|geliefert|gultig|"
    "odendi|satis|satildi|tamamlandi|basarili|onaylandi|teslim edildi|"
    "payee?|vente|vendue?|terminee?|validee?|livree?|reglee?|encaissee?|"
    "pagad[oa]|venta|vendid[oa]|completad[oa]|completo|cobrad[oa]|entregad[oa]|cerrad[oa]|"
    "pagat[oa]|vendita|vendut[oa]|completat[oa]|consegnat[oa]|chius[oa]|"
    "pag[oa]|venda|concluid[oa]|finalizad[oa]|aprovad[oa]|entregue|"
    "betaald|verkoop|verkocht|voltooid|afgerond|geleverd"
)
# A zero or one with decimals has a space in place of its mark.
YES = (
    "1( 0+)?|x|✓|y|yes|t|true|j|ja|wahr|waar|e|evet|dogru|o|oui|vrai|s|si|sim|verdadero|vero|"
    "verdadeiro"
)
NO = "0( 0+)?|-|n|no|f|false|none|null|n a|nein|falsch|nee|onwaar|h|hayir|yanlis|non|faux|nao|falso"
