<users><user loginName="ann" wikiName="AnnLee" fullName="Ann Lee"/></users>
