<?xml version="1.0" encoding="UTF-8"?>
<users>
  <user loginName="ann" wikiName="AnnLee" fullName="Ann Lee"/>
</users>
