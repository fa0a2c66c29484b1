# Replace this file with your site. Until then the service does not start, so nothing is polled or driven, and no
# example plant shows green in place of yours.
#
#   edgerisk check /etc/edgerisk/site.yaml
#   sudo systemctl enable --now edgerisk
#
# The manual and example sites are in share/doc/edgerisk under /usr or /usr/local. Start with commissioning.md.
